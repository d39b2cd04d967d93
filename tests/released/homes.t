The homes of release dc09977 open, and show what they showed then.

  $ source "$project/tests/released/load.sh" && load_release dc09977
  $ for home in ca payer bank shop; do
  >   chain_holds $home || echo "the chain of $home is broken"
  >   ediseal journal list --last 1000 --home $home --json | as_shown $home.journal ".entries |= .[:$(jq .entries shown/$home.check)]"
  >   status_of $home | as_shown $home.status 'del(.overdue_count) | .overdue |= map(select(.partner == "BANK"))'
  >   ediseal cert list --home $home --json | as_shown $home.certificates
  >   ediseal partner list --home $home --json | as_shown $home.partners
  >   ediseal-keys list --home $home --json | as_shown $home.keys
  > done
  $ payer journal show 24 -o - -q | codes bank verify -
  codes 0

The comparison does notice a change.

  $ jq '.missing[0].last = 99' shown/bank.status | as_shown bank.status
  .missing[0].last was 18, and is 99

A command that the release completed is still done. The first to run also finishes the `receive`
that was killed.

  $ payer send plain/AES.edi -o wire/AES.edi --json | jq .already_done
  true
  $ bank receive wire/AES.edi -o clean/AES.edi --ack wire/AES.ack --json 2>/dev/null | jq .already_done
  true
  $ cmp bank/inbox/KILLED.edi plain/KILLED.edi && status_of bank | jq -c .unfinished
  []

What the release delivered is a duplicate when it comes again, and gets its receipt again.

  $ old='PLAIN AES DES TEST QUALIFIED ODD TWO ISO GROUP WHOLE MAC DETACHED'
  $ replay() { bank receive "$1" -o twice.edi --ack "$2" --json 2>/dev/null | jq -r --arg file "$1" '"\($file) \(.ok) \(.delivered) \(.receipts > 0) \([.messages[].duplicate] | unique)"'; }
  $ for name in $old; do replay wire/$name.edi $name.ack; done
  wire/PLAIN.edi true 0 true [true]
  wire/AES.edi true 0 true [true]
  wire/DES.edi true 0 true [true]
  wire/TEST.edi true 0 true [true]
  wire/QUALIFIED.edi true 0 true [true]
  wire/ODD.edi true 0 true [true]
  wire/TWO.edi true 0 true [true]
  wire/ISO.edi true 0 true [true]
  wire/GROUP.edi true 0 true [true]
  wire/WHOLE.edi true 0 true [true]
  wire/MAC.edi true 0 true [true]
  wire/DETACHED.edi true 0 true [true]
  $ bank receive wire/X509-0A.edi -o twice.edi --json | jq -c '[.delivered, .messages[].duplicate]'
  [0,true]

It is a duplicate in another envelope too, and an old receipt counts once.

  $ sed 's/+PLAIN'\''/+OTHER'\''/g' wire/PLAIN.edi >other.edi && replay other.edi other.ack
  other.edi true 0 true [true]
  $ codes payer receive wire/PLAIN.ack -o twice.edi 2>/dev/null
  codes 500
  [1]

What is resent has its first signature. A plain message is the very same file, and an enciphered one
deciphers to the same.

  $ for name in PLAIN TEST QUALIFIED ODD TWO ISO GROUP MAC; do
  >   payer send plain/$name.edi -o $name.resent --resend -q && cmp $name.resent wire/$name.edi
  > done
  $ for name in AES DES; do
  >   payer send plain/$name.edi -o $name.resent --resend -q
  >   cmp <(bank decrypt $name.resent -o - -q) <(bank decrypt wire/$name.edi -o - -q)
  > done
  $ for name in AES WHOLE DETACHED; do payer send plain/$name.edi -o $name.again --resend -q && replay $name.again $name.again.ack; done
  AES.again true 0 true [true]
  WHOLE.again true 0 true [true]
  DETACHED.again true 0 true [true]
  $ test -e twice.edi
  [1]

The late interchange and the undamaged message fill the older gap, and each is delivered once.

  $ take() { bank receive "wire/$1" -o "$2.clean" --ack "$2.receipt" -q 2>/dev/null; }
  $ take GAP.edi GAP && take REFUSED.edi REFUSED && delivered GAP.clean REFUSED.clean
  GAP-1
  REFUSED-2
  $ status_of bank | jq -c '[.missing[] | [.first, .last]]'
  [[21,21]]

The held message is delivered when its AUTACK comes, and so is one whose AUTACK came first.

  $ take HELD.autack HELD && cmp HELD.clean plain/HELD.edi && status_of bank | jq .held_count
  0
  $ take VOUCHED.edi VOUCHED && cmp VOUCHED.clean plain/VOUCHED.edi

The awaited messages get their receipts, from the release and from today's programs. The acceptance
replaces the refusal. Only the messages in the gateways' spools still wait.

  $ for file in wire/AWAITED.ack bank/inbox/KILLED.ack {GAP,REFUSED,HELD,VOUCHED}.receipt; do
  >   payer receive $file -o twice.edi --json 2>/dev/null | jq -c '[.messages[].receipts[].code]'
  > done | xargs
  [0] [0] [0] [500,0] [0] [0]
  $ status_of payer | jq -c '[.refused_count, .unacknowledged[].interchange]'
  [0,"IN1","IN2","OUT1"]

Sequence numbers go on from the release's last, 23, and so do the references of the bank's receipts.
A repeat gets the very receipt that the release made for it.

  $ interchange NEW 1 | payer send - -o wire/NEW.edi --json | jq -r '.messages[].signers[].sequence'
  24
  $ take NEW.edi NEW && delivered NEW.clean && payer receive NEW.receipt -o twice.edi -q 2>/dev/null
  NEW-1
  $ bank verify PLAIN.ack --signer BANK --json | jq -r '.messages[] | "\(.interchange) \(.signers[].sequence)"'
  AUTACK0019 1

The agreements still hold: two must sign, and what must be enciphered is refused in the clear.

  $ interchange ALONE 1 | sed 's/+PAYER+BANK+/+PAYER-TWO+BANK-TWO+/' | payer sign - -o - -q | codes bank verify -
  codes 13
  [1]
  $ bank decrypt wire/AES.edi -o - -q | codes bank receive - -o twice.edi
  codes 13
  [1]

Revocations stand. Of the X.509 certificates, the full list revoked 0B and held 0C, and the delta list
revoked 0D. A newer list ends the hold alone, and the older one does not bring it back.

  $ codes bank receive wire/LATE.edi -o twice.edi
  codes 8
  [1]
  $ payer sign pay.edi -o twice.edi --key LOST 2>/dev/null
  [1]
  $ shop_codes() { cat wire/X509-0[ABCD].edi | codes bank verify -; }
  $ shop_codes
  codes 0 8 8 8
  [1]
  $ bank cert import pki/hold-ended.crl -q && bank cert import pki/full.crl -q && shop_codes
  codes 0 8 0 8
  [1]

The CA knows its subjects and certificates, goes on in its series, and still lists what it revoked.

  $ ca list --json | as_shown ca.issued && ca list --subjects --json | as_shown ca.subjects
  $ new_key payer PAYER2 && bank cert import PAYER2.crt -q && ca list --json | jq -r '.certificates[-1].reference'
  CA-000007
  $ ca revoke CA-000003 --reason ceased -q && ca crl -o new.crl -q
  $ ediseal init --home auditor --id AUDITOR --no-token -q && trust auditor pki/root.crt
  $ ediseal cert import pki/{LOST,TELLER_A,TELLER_B}.crt --home auditor -q && ediseal cert import new.crl --home auditor -q
  $ ediseal cert list --home auditor --json | jq -c '.certificates | sort_by(.reference) | map(.code)'
  [0,8,8,0]

Today's programs make evidence of the old entries.

  $ for name in PLAIN AES TWO ISO DETACHED; do for home in payer bank; do
  >   $home journal export $name/1 -o $home-$name.json -q
  >   codes ediseal journal verify $home-$name.json --fingerprint "$(fingerprint pki/root.crt)"
  > done; done | uniq -c | xargs
  10 codes 0 0

After all that, each chain still holds, and has the release's head in it.

  $ chain_holds ca && chain_holds payer && chain_holds bank && test ! -e twice.edi
