An office in which two of three tellers must sign. The bank demands the same.

  $ new_world && agree --ack && bank partner set PAYER --signers 2 -q
  $ for n in 1 2 3; do new_teller t$n "Teller $n"; done && new_office --signers 2
  $ as() { ediseal office "$2" office "${@:3}" --home "$1"; }
  $ states() { as t1 list --json | jq -r '.files[] | "\(.file | sub("-[0-9a-f]{8}"; "")): \(.state), \(.signatures) of \(.needed) \(.signed_by)"' | sed 's/ $//'; }
  $ state_of() { states | grep "^$1"; }
  $ remark() { as t1 list --json | jq -r --arg name "$1" '.files[] | select(.file | startswith($name)) | .remark'; }

A file goes to the gateway with the signature that completes it, and no sooner.

  $ sound <pay.edi >later.edi && mv later.edi pay.edi && arrive pay.edi <pay.edi && as t1 list
  FILE *STATE *TO *TOTAL *DUE *SIGNATURES *NEEDED *SIGNED BY *REMARK
  pay.edi *waiting *BANK *15 250.50 EUR *2099-12-21 *0 *2*
  $ as t1 sign pay.edi && as t1 sign pay.edi
  pay-*.edi is now in waiting
  ediseal: You have signed this file. A colleague must add the next signature.
  [1]
  $ as t2 send pay.edi; as payer sign pay.edi; ls -A payer/spool/outgoing
  ediseal: The file cannot be sent before it has all its signatures.
  ediseal: Your card has no right to sign this file. Ask your key officer.
  $ as t2 sign pay.edi && states && bank verify payer/spool/outgoing/* -o - -q | cmp - <(flat pay.edi)
  pay-*.edi is now in sent
  pay.edi: with the gateway, 2 of 2 Teller 1, Teller 2

The list follows the gateway's notices, and keeps them when the application removes them.

  $ start_gateway payer && is() { state_of "$1" | grep -q ": $2,"; } && wait_until is pay sent
  $ answer() { bank receive payer/spool/secured/*"$1"* -o "$1.clean" --ack "$1.ack" -q; drop "payer/spool/incoming/$1" <"$1.ack"; }
  $ answer pay && wait_until is pay accepted && rm payer/spool/notices/* && states
  pay.edi: accepted, 2 of 2 Teller 1, Teller 2

A run that is exported again, with another date, is marked.

  $ sed 's/DTM+137:20261218/DTM+137:20261219/' pay.edi | arrive again.edi && remark again
  the same payments have already been sent, in the file pay.edi (Accepted by the bank)
  $ as t1 refuse again.edi --reason ' ' 2>&1 | tail -n 1
  ediseal: Say why you refuse the file.
  [1]
  $ as t1 refuse again.edi --reason 'paid on Monday' -q 2>/dev/null && remark again && jq -r '.format, .file' office/refused/*.reason
  Refused by * on *: paid on Monday
  ediseal-refusal
  again.edi
  $ as t2 sign again.edi
  ediseal: no waiting file is named "again.edi"
  hint: *
  [2]

So are payments that were refused, a message that a file has twice, and a date that has passed.

  $ interchange NO 1 | sound | tee no.edi | arrive no.edi && as t1 refuse no.edi --reason 'wrong account' -q && arrive anew.edi <no.edi && remark anew
  the same payments were refused in the file no.edi. Refused by *: wrong account
  $ sed s/2099/2001/ pay.edi | sed -n 'p; /^UNH/,/^UNT/H; /^UNT/ { g; p }' | sed s/UNZ+1/UNZ+2/ | arrive twice.edi && as t1 sign twice.edi; rm office/{inbox/anew,waiting/twice}*
  ediseal: warning: message 1 has the same payments as an earlier message of this file
  ediseal: warning: the due date 2001-12-21 has passed
  twice-*.edi is now in waiting

Nothing goes to the gateway merely because someone has put it into the folder ready.

  $ cp no.edi office/ready/no-0123abcd.edi && cp office/sent/pay-* office/ready && states | grep -c ': ready\|: stopped' && ls payer/spool/secured | wc -l
  2
  1
  $ ls -A payer/spool/outgoing; rm office/ready/*

The bank's refusal is told in a teller's words.

  $ both() { as t1 sign "$1" -q && as t2 sign "$1" -q; }
  $ bank partner set PAYER --signers 3 -q && interchange THREE 2 | sound | arrive three.edi && both three.edi && wait_until is three sent
  $ answer three 2>/dev/null; wait_until is three 'refused by the bank' && remark three && kill $gateway && wait $gateway
  The bank has refused it: it is not signed as agreed. *

Tellers who sign at once lose no signature, and the file goes out once.

  $ printf '[recipient.BANK]\nsigners = 3\n' >>office/office.toml && for round in 1 2 3; do
  >   interchange RACE$round 20 | sound | arrive race$round.edi
  >   signing=() && for n in 1 2 3; do as t$n sign race$round.edi -q & signing+=($!); done; wait "${signing[@]}"
  >   bank verify payer/spool/outgoing/race$round* -q
  > done; states | grep -c '^race.*3 of 3'; sed -i '/^.recipient/,$d' office/office.toml; rm payer/spool/outgoing/*
  3

A kill at any step of the last signature leaves the file waiting or sent. It is never lost, and the
gateway never gets it twice, even if it has taken the first copy meanwhile.

  $ mkdir taken && for ((step = 1; ; step++)); do
  >   interchange KILL$step 1 | sound | arrive k.edi && as t1 sign k.edi -q && rm -f struck
  >   (sabotaged kill $step ediseal office sign office k.edi --home t2 -q; true) 2>/dev/null
  >   mv payer/spool/outgoing/* taken/ 2>/dev/null
  >   [[ $(state_of k.edi) != *waiting* ]] || as t2 sign k.edi -q
  >   cat taken/* payer/spool/outgoing/* 2>/dev/null | bank verify - -o - -q --json 2>&1 >/dev/null | jq -c '[.messages[].signers | length]'
  >   rm -f taken/* payer/spool/outgoing/* office/sent/k-* && ls -A payer/spool/outgoing && ls office/{inbox,waiting,ready} | grep '^k'
  >   [[ -e struck ]] || break
  > done | sort | uniq -c | awk '$1 > 10 { $1 = "often" } 1'
  often [2]

While the gateway's folder is away, a signed file waits for it.

  $ mv payer/spool/outgoing away && interchange AWAY 1 | sound | arrive away.edi && both away.edi; state_of away
  ediseal: warning: the gateway's folder cannot be used; *
  away.edi: ready, 2 of 2 Teller 1, Teller 2
  $ mv away payer/spool/outgoing && state_of away && ls payer/spool/outgoing
  away.edi: with the gateway, 2 of 2 Teller 1, Teller 2
  away-*.edi

A file that comes with all its signatures still needs a person to send it.

  $ interchange FULL 1 | sound | ediseal sign - -o - --home t1 -q | ediseal sign - -o full.edi --home t2 -q
  $ as t3 add full.edi && state_of full && as t3 sign full.edi; as t3 send full.edi
  full-*.edi is now in waiting
  full.edi: signed, 2 of 2 Teller 1, Teller 2
  ediseal: Nothing was done, *
  full-*.edi is now in sent

What would stop the signature, or make the bank refuse it, is said before any PIN is needed.

  $ stop() { arrive stop.edi && EDISEAL_PIN_FILE='' as t3 sign stop.edi; rm office/inbox/stop.edi; }
  $ interchange A 1 | sound | ediseal sign - -o - --home t1 -q | sed 's/MOA+9:1/MOA+9:9/' | stop
  ediseal: The file was changed after Teller 1 signed it. *
  $ interchange A 1 | sound | ediseal sign - -o - --home t1 -q | sed 's/UST+[0-9]*/UST+7/' | stop
  ediseal: The file's signatures cannot be read. *
  $ interchange A 1 | sound | bank sign - -o - -q | stop
  ediseal: The file is signed by BANK, who may not sign for this office. *
  $ interchange A 1 | sound | sed s/BANK/BAKN/ | stop
  ediseal: The file is addressed to BAKN, who is not one of your partners. *
  $ printf "UNH+1+PAYORD:D:96A:UN'BGM+450'UNT+3+1'" >bare.edi && as t3 add bare.edi -q && as t3 send bare.edi
  ediseal: The file names no recipient, *
  [1]
  $ interchange A 1 | sound | sed 's/UNT+5/UNT+6/' | stop
  ediseal: The file cannot be read. *UNT says 6 segments, but there are 5
  $ interchange E 1 | sound | payer encrypt - -o - -q | stop
  ediseal: This is not a file that you can sign. *enciphered
  $ long() { printf "UNB+UNOC:3+PAYER+BANK+261218:0930+L'UNH+1+PAYORD:D:96A:UN'BGM+450'"; yes "$1" | head -n "$2"; printf "UNT+$(($2 + 3))+1'UNZ+1+L'"; }
  $ ediseal partner set BANK --cipher aes256 --home t3 -q && long "FTX+AAA+++$(printf %0500d 1)'" 5100 | stop
  ediseal: Message 1 is too large to be enciphered for BANK. *
  $ long "SEQ'" 170000 | stop
  ediseal: The file cannot be read. *more payments and details than a window can hold
  $ ediseal partner suspend BANK --home t3 -q && interchange A 1 | sound | stop; ediseal partner resume BANK --home t3 -q
  ediseal: Sending to BANK is suspended. Ask your operator.
  $ interchange OLD 1 | sound | ediseal sign - -o old.edi --home t2 -q && ca revoke "$(head -n 1 t2.crt | cut -d+ -f2)" --reason compromised -q
  $ ca crl -o revoked.crl -q && for n in 2 3; do ediseal cert import revoked.crl --home t$n -q; done && stop <old.edi
  ediseal: The signature of Teller 2 no longer holds: a certificate is revoked. *
  $ interchange A 1 | sound | arrive a.edi && as t2 sign a.edi
  ediseal: Your certificate is revoked. Ask your key officer for a new one.
  [1]

A card that shows its key only after the PIN is judged by the signature that it makes.

  $ use_shim t1 && as t1 sign a.edi -q && SHIM=no-public-key as t1 sign a.edi
  ediseal: Your signature would not count for this file, so it was not added. *
  [1]

On a terminal, the teller is asked. A file that is swapped meanwhile is not signed.

  $ interchange B 1 | sound | arrive b.edi && interchange C 1 >c.edi && touch -d '1 minute ago' c.edi
  $ on_terminal 'ediseal office sign office b.edi --home t3' 'in 1 payment' '!mv c.edi office/inbox/b.edi' 'Sign this?' Yes | tail -n 1
  ediseal: Nothing was done, because the file was changed, sent or refused meanwhile. *
  [1]

Other members of the group can read what a teller writes, whatever the umask is.

  $ (umask 077 && as t3 sign b.edi -q) && stat -c %a office/waiting office/waiting/b-*
  2770
  660

Mistakes in setting it up.

  $ ediseal office init second --spool payer/spool; ediseal office init second --spool payer --signers 2
  ediseal: say with --signers how many people must sign a file
  ediseal: payer is not a gateway's spool: it has no folder outgoing
  hint: *
  [2]
  $ ediseal office list payer --home t1
  ediseal: there is no office in payer
  hint: *
  [2]
  $ as t3 add pay.edi -q && as t3 add pay.edi -q && as t3 sign pay.edi
  ediseal: several waiting files are named "pay.edi"
  hint: *
  [2]
  $ sed -i 's/^signers/signer/' office/office.toml && as t1 list; sed -i '/^signer/d' office/office.toml && as t1 list
  ediseal: */office.toml, line 10: an office has no setting signer
  hint: here there are signers, *
  ediseal: */office.toml, line 9: [terms] does not say how many people must sign
  hint: *
  [2]
