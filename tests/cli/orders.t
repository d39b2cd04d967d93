Each order is delivered once, however it comes again.

  $ new_world && agree --ack
  $ fates() { bank receive "$@" --json 2>/dev/null | jq -r '[.messages[] | if .held then "held" elif .duplicate then "repeat" elif .delivered then .apart // "delivered" else "code \(.code)" end] | join(" ")'; }
  $ warns() { "$@" 2>&1 >/dev/null | grep -v 'sequence'; }
  $ take() { fates "$1" -o "$1.clean" --ack "$1.ack" --force "${@:2}"; }
  $ awaited() { payer status --json | jq -r --arg name "$1" '[.unacknowledged[] | select(.interchange == $name)] | length'; }
  $ as_test() { sed -E "s/^(UNB[^']*)'/\1++++++1'/" "$@"; }
  $ renamed() { sed "s/+$1'/+$2'/g" "${@:3}"; }

A signature that was delivered is a repeat, in any envelope, and gets its acceptance again.

  $ interchange A 1 >a && payer send a -o a1 -q && take a1 && renamed A OTHER a1 >a2 && take a2
  delivered
  repeat
  $ payer send a -o a3 --resend -q && cmp a1 a3 && take a3 && payer receive a3.ack 2>/dev/null && awaited A
  repeat
  message * (AUTACK) of interchange *: good, signed by BANK *
    message 1 of interchange A was accepted; its * fingerprint matches
  nothing to deliver
  0

Under another type or test indicator it is held, and not acknowledged.

  $ sed s/PAYORD/PAYEXT/ a1 >a4 && bank receive a4 -o no --ack no.ack
  ediseal: warning: a4: message 1 (PAYEXT) of interchange A: HELD as journal entry *: it comes as a live PAYEXT, and its signature was delivered as a live PAYORD (journal entry *)
  nothing to deliver
  $ as_test a1 >a5 && take a5 && ls no* a5.* 2>/dev/null
  held
  [2]

So a payment that was made a test on its way does not vanish.

  $ interchange B 1 | payer send - -o b1 -q && as_test b1 >b2 && take b2 && take b1
  delivered
  held

A live payment after its own test is another order, with another signature.

  $ interchange C 1 >c && as_test c | payer send - -o c1 --resend -q && payer send c -o c2 --resend -q && take c1 && take c2
  delivered
  delivered

Tests go apart, or are refused.

  $ bank partner set PAYER --tests apart -q && { interchange D 1 | as_test; interchange E 1; } | payer send - -o d1 -q
  $ take d1 --tests d1.tests && delivered d1.tests d1.clean | xargs
  test delivered
  D-1 E-1
  $ interchange F 1 | as_test | payer send - -o - -q | bank receive - -q && delivered bank/tests/*
  F-1
  $ bank partner set PAYER --tests refuse -q && interchange G 1 | as_test | payer send - -o g1 -q && take g1
  code 13
  [1]

The same order with a new signature: by default both sides warn, and it is paid again.

  $ warns payer send a -o a6 && warns bank receive a6 -o a6.clean --ack a6.ack && delivered a6.clean
  ediseal: warning: a: *the same was sent before (journal entry *), and this goes out as a further message; *
  ediseal: warning: a6: *the same order was delivered before (journal entry *), and has been signed anew; `repeats = hold` would stop it
  A-1

With `repeats = hold`, the sender needs --again, and the recipient holds it.

  $ agree --ack --repeats hold && payer send a -o a7
  ediseal: message 1: *the same was sent before (journal entry *), and a new signature would have it paid twice
  hint: repeat the first with --resend, or send a further payment with --again
  [2]
  $ renamed A LATER a | payer send - -o a7 2>/dev/null
  [2]
  $ payer send a -o a7 --again -q && take a7
  held

Equal messages in one interchange are several orders to their sender, and the recipient asks.

  $ interchange H 2 | sed 's/H-2/H-1/; s/9:2:/9:1:/' >h && payer send h -o h1 -q && payer send h -o h2 --resend -q && cmp h1 h2 && take h1
  delivered held

A resend under a new reference keeps its first signature, and its receipt is matched.

  $ interchange I 1 >i && payer send i -o i1 -q && take i1 && renamed I NEW i | warns payer send - -o i2 --resend && take i2
  delivered
  ediseal: warning: *the same order went out in interchange I (journal entry *), so it keeps that signature and is delivered once; --again would make it a further payment
  repeat
  $ payer receive i2.ack -q && awaited I
  0

That signature does not fit other separators.

  $ { printf "UNA:+.?*'"; cat i; } | sed 's/UNOC:3+PAYER+BANK+261218/UNOC:4+PAYER+BANK+20261218/' | payer send - -o i3 --resend
  ediseal: *the same was sent before (journal entry *), and its signature * does not fit this envelope
  hint: send it exactly as it was, or as a further payment with --again
  [2]

A message needs an envelope to be sent.

  $ segments i | grep -v '^UN[BZ]' | payer send - -o i3
  ediseal: *no UNB gives it a recipient and a reference
  hint: *
  [3]

An old signature is held, if `max-age` says so.

  $ agree --ack --max-age 12h && interchange J 2 >j && payer send j -o j1 -q
  $ warns at '+13 hours' ediseal receive j1 -o no --home bank
  ediseal: warning: j1: message 1 *HELD*: it was signed at *, which is longer ago than max-age
  ediseal: warning: j1: message 2 *HELD*
  $ at '+13 hours' ediseal receive i1 -o no --home bank --json 2>/dev/null | jq .messages[0].duplicate
  true

A payment that would reach no file is held, even behind a receipt. It is delivered when it can be.

  $ agree --ack && interchange K 1 | payer send - -o k1 -q && fates k1 --ack k1.ack; fates k1 -o /dev/null; warns bank receive k1 -o - | head -n 1; ls k1*
  held
  held
  ediseal: warning: k1: *HELD*: there is no output for it: receive it again with -o, or release it
  k1
  $ take k1 && bank held list --json | jq '[.held[] | select(.interchange == "K")] | length'
  delivered
  0
  $ interchange L 1 | sed s/+PAYER+BANK+/+BANK+PAYER+/ | bank send - -o l1 -q && cat k1.ack l1 | payer receive - --json 2>/dev/null | jq -c '[.held, .delivered]'; awaited K
  [1,0]
  0

Anyone can draw a refusal with a damaged copy, so that does not end the wait, nor is it signed anew.

  $ interchange M 1 >m && payer send m -o m1 -q && sed s/9:1:/9:7:/ m1 >m2; take m2; warns payer receive m2.ack; awaited M
  code 1
  ediseal: warning: m2.ack: message 1 of interchange M was REJECTED by its recipient, code 1: *
  1
  $ payer send m -o m3 --resend -q && cmp m1 m3 && take m3 && payer receive m3.ack -q && awaited M
  delivered
  0

An unknown certificate may be known later, so that refusal does not end the wait.

  $ issue='--days 2' new_key payer BRIEF && interchange N 1 >n && payer send n -o n1 --key BRIEF -q; take n1; payer receive n1.ack -q 2>/dev/null; awaited N
  code 9
  1
  $ payer send n -o n2 --resend -q && cmp n1 n2 && awaited N
  1

It is delivered, its receipt is lost, and the certificate ends. The resend is still a repeat.

  $ bank cert import BRIEF.crt -q && take n2 && interchange O 1 >o && payer send o -o o1 --key BRIEF -q
  delivered
  $ later() { at '+3 days' ediseal "${@:2}" --home "$1"; }
  $ warns later payer send n -o n3 --resend && cmp n1 n3
  ediseal: warning: n: *its first signature no longer holds (*expired*); the partner accepts it only if it has had it before, and otherwise it needs --again
  $ later bank receive n3 -o no --ack n3.ack --json | jq -c '.messages[] | [.code, .duplicate]' && later payer receive n3.ack -q && awaited N
  [0,true]
  0

One that had not come is refused then. A repeat might be too, so the wait goes on until a person acts.

  $ codes later bank receive o1 -o no --ack o1.ack; later payer receive o1.ack -q 2>/dev/null; awaited O
  codes 6
  1
  $ later payer send o -o o2 --again -q && later bank receive o2 -o - --ack o2.ack -q 2>/dev/null | delivered
  O-1

A teller's signature and the office's can be taken apart. The second half is held.

  $ new_key payer TELLER --person Teller && bank cert import TELLER.crt -q
  $ interchange P 1 | payer sign - -o p --key TELLER -q && payer send p -o p0 --key PAYER1 -q
  $ for link in 01 02; do sed -E "s/USH\+94W\+1\+$link[^']*'USA[^']*'USC[^']*'//; s/UST\+$link'USR[^']*'//" p0 | recounted >p$link; done
  $ take p01 && warns bank receive p02 -o no && take p0
  delivered
  ediseal: warning: p02: *HELD*: the same order was delivered with other signatures (journal entry *), so one message may have been split
  repeat

The teller's signature makes a repeat of any further sending.

  $ warns payer send p -o p1 --key PAYER1 && cmp p0 p1
  ediseal: warning: p: *the same was sent before (journal entry *), and goes out with its first signatures; to pay it once more, have it signed anew
  $ payer send p -o p2 --key PAYER1 --again
  ediseal: message 1: *with the same person's signature, so the partner would take this for a repeat
  hint: have the order signed anew, from the file without signatures
  [2]

Under an AUTACK, the same bytes are a replay whatever signs them.

  $ agree --profile iso-2002 --detached signature && iso Q 1 >q && payer send q -o q1 --key PAYER1 -q && payer send q -o q2 --again --key PAYER1
  ediseal: message 1: *and under an AUTACK the partner would take this for a replay
  hint: give it another message reference, or repeat the first with --resend
  [2]
  $ payer send q -o q2 --resend --key PAYER1 -q && fates q1 -o q1.clean && fates q2 -o no
  delivered*
  repeat*

The gateway never signs an order anew, whatever its reference, and keeps tests apart.

  $ agree --ack --tests apart && gateway_setting payer 'settle = 0' && gateway_setting bank 'settle = 0' && mkdir -p payer/spool/outgoing bank/spool/incoming
  $ serve() { "$1" serve --until-idle --listen off -q 2>/dev/null; }
  $ interchange R 1 >r && as_test r >payer/spool/outgoing/1 && cp r payer/spool/outgoing/2 && cp r payer/spool/outgoing/3 && renamed R S r >payer/spool/outgoing/4
  $ serve payer && holds 4 payer/spool/secured && mv payer/spool/secured/* bank/spool/incoming && serve bank
  $ delivered bank/spool/tests/* && delivered bank/spool/delivered/* && holds 4 bank/spool/receipts
  R-1
  R-1
  $ test ! -e no && payer journal check -q && bank journal check -q

What release dc09977 has sent and delivered is still known as an order, not only by its signature.

  $ mkdir released && cd released && source "$project/tests/released/load.sh" && load_release dc09977 && EDISEAL_PIN_FILE=$PWD/pin
  $ for name in '' -AES -ISO -GROUP -WHOLE -MAC -AUTACK; do payer partner set BANK$name --repeats hold -q && bank partner set PAYER$name --repeats hold -q; done
  $ for name in PLAIN TEST AES ISO GROUP WHOLE MAC; do
  >   sed -E "s/\+$name('|\+\+)/+NEW$name\1/g" plain/$name.edi >$name && { payer send $name -o $name.new -q 2>/dev/null; echo -n "$name: $? "; }
  >   payer send $name -o $name.new --again -q && fates $name.new -o no | cut -d' ' -f1
  > done
  PLAIN: 2 held
  TEST: 2 held
  AES: 2 held
  ISO: 2 held
  GROUP: 2 held
  WHOLE: 2 held
  MAC: 2 held
  $ sed s/PAYORD/PAYEXT/ wire/PLAIN.edi >relabelled && fates relabelled -o no; test ! -e no
  held repeat

Under `tests = apart`, `verify` writes no test among the real messages.

  $ mkdir fresh && cd fresh && cp ../pin . && new_world && interchange T 1 | sed "s/+T'UNH/+T++++++1'UNH/" | payer sign - -o t.edi -q && bank verify t.edi -o no --tests apart -q
  *REJECTED, code 13: it is a test, and tests are kept apart from this output; *
  [1]
