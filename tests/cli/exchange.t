Sending, receiving and receipts.

  $ new_world
  $ payer partner add BANK --ack --cipher aes256 -q && bank partner add PAYER --cipher aes256 -q
  $ counts() { "$1" status --json | jq -r '"waiting \(.unacknowledged_count) overdue \(.overdue_count) refused \(.refused_count) rejected \(.rejected_count) gaps \(.missing_count)"'; }
  $ payer send pay.edi -o sent.edi
  message 1 (PAYMUL) of interchange PAY0001: ready, signed by PAYER with certificate CA-000002; aes256 for certificate CA-000003, session key on the token
  secured 1 message into sent.edi
  $ counts payer
  waiting 1 overdue 0 refused 0 rejected 0 gaps 0
  $ at '25 hours' ediseal status --home payer
  ...
  overdue: 1
    ENTRY  TIME                  PARTNER  INTERCHANGE  REFERENCE  TYPE
    *  BANK     PAY0001      1          PAYMUL
  ...
  $ bank receive sent.edi -o clean.edi --ack ack.edi
  message 1 (PAYMUL) of interchange PAY0001: good, signed by PAYER with certificate CA-000002; aes256 *
  delivered 1 message into clean.edi
  wrote the receipt for 1 message to ack.edi
  $ flat pay.edi | cmp - clean.edi
  $ segments ack.edi
  UNA:+.? '
  UNB+UNOC:3+BANK+PAYER+*+AUTACK0001'
  UNH+1+AUTACK:D:94A:UN'
  USH+94W+1+01+1+1+2+2+1+++1+1:*'
  USA+1:0:1:48:1'
  USC+CA-000003'
  USH+94W+5+00'
  USB+1+1:*+BANK+PAYER'
  USX+PAY0001+++++1++5:*'
  USY+01+*'
  UST+01'
  USR+*'
  UNT+11+1'
  UNZ+1+AUTACK0001'

OpenSSL agrees with the fingerprint, and with the receipt's signature over both of its headers.

  $ bank decrypt sent.edi -o signed.edi -q && grep -c "USY+01+$(scope_of signed.edi | openssl sha256 -binary | hex)'" ack.edi
  1
  $ openssl dgst -sha256 -verify <(public_key BANK1.crt) -signature <(signature_of ack.edi) <(scope_of ack.edi)
  Verified OK

The receipt closes the message, is not answered, and counts once.

  $ payer receive ack.edi -o none.edi --ack none.ack
  message 1 (AUTACK) of interchange AUTACK0001: good, signed by BANK with certificate CA-000003
    message 1 of interchange PAY0001 was accepted; its SHA-256 fingerprint matches
  nothing to deliver
  $ counts payer
  waiting 0 overdue 0 refused 0 rejected 0 gaps 0
  $ codes payer receive ack.edi -o none.edi --ack none.ack
  codes 500
  [1]
  $ sed 's/USY+01+/USY+01+00/' ack.edi | codes payer receive - -o none.edi --ack none.ack
  codes 1
  [1]
  $ ls none.* 2>/dev/null
  [2]

A message is delivered once: again as it was, in a new envelope, enciphered anew, or honestly resent.
Each gets its receipt again.

  $ sed 's/PAY0001/OTHER/g; s/UNH+1+/UNH+9+/; s/UNT+25+1/UNT+25+9/' signed.edi | payer encrypt - -o replay.edi -q
  $ payer send pay.edi -o resent.edi --resend -q && bank decrypt resent.edi -o - -q | cmp - signed.edi
  $ for file in sent replay resent; do
  >   bank receive $file.edi -o none.edi --ack $file.ack --json | jq -c '[.delivered, .receipts, .messages[].duplicate]'
  > done; ls none.* 2>/dev/null
  [0,1,true]
  [0,1,true]
  [0,1,true]
  [2]
  $ grep -aho '+AUTACK0[0-9]*.UNH' sent.ack replay.ack resent.ack
  +AUTACK0002'UNH
  +AUTACK0003'UNH
  +AUTACK0004'UNH
  $ payer receive replay.ack -o none.edi -q
  * code 13: for our message 9 of interchange OTHER: the journal has no such message
  [1]

The same command again changes nothing. The same input to another file is a new payment, with a warning.

  $ payer send pay.edi -o sent.edi
  already done: *
  $ bank receive sent.edi -o clean.edi --ack ack.edi | tail -n 1
  already done: *
  $ payer send pay.edi -o twice.edi | grep -c warning
  ediseal: warning: pay.edi: message 1: the same was sent before (journal entry *--resend
  0
  [1]
  $ bank receive twice.edi -o clean.edi
  ediseal: clean.edi already exists
  hint: *
  [2]
  $ bank receive twice.edi -o second.edi
  ...
  ediseal: warning: a receipt is due for 1 message; to write it, receive the file again with --ack

The agreement is enforced.

  $ bank receive signed.edi -o none.edi -q
  * code 13: it is not enciphered, and aes256 is agreed
  [1]
  $ sed 's/+PAYER+BANK+/+PAYER+ELSEWHERE+/' sent.edi | bank receive - -o none.edi --ack astray.ack -q
  * code 13: it is addressed to ELSEWHERE, which is not among the addresses in ediseal.toml
  [1]
  $ segments astray.ack | grep -E '^(UNB|USY)'
  UNB+UNOC:3+BANK+PAYER+*
  USY+00++13'
  $ printf "UNH+1+X'UNT+2+1'" | payer send - -o none.edi
  ediseal: message 1: no UNB gives it a recipient and a reference
  hint: *
  [3]

Good messages are delivered with corrected counts, and bad ones set aside with their reasons.

  $ payer partner add BANK --ack --force -q && bank partner add PAYER --force -q
  $ interchange B 3 | payer send - -o three.edi -q && sed 's/MOA+9:2:/MOA+9:2000:/' three.edi >damaged.edi
  $ bank receive damaged.edi -o two.edi --ack three.ack --rejected bad.edi
  message 1 * good*
  message 2 * REJECTED, code 1: *
  ediseal: warning: damaged.edi: message 3: a gap in the sequence: number 5 has come, but not 4
  message 3 * good*
  delivered 2 messages into two.edi
  set the rejected messages aside in bad.edi
  wrote the receipt for 3 messages to three.ack
  [1]
  $ delivered two.edi bad.edi | xargs; tail -c 8 two.edi; echo; cat bad.edi.txt
  B-1 B-3 B-2
  UNZ+2+B'
  message 2 of interchange B from PAYER: code 1: the signature does not match*
  $ payer receive three.ack -o none.edi 2>&1 | grep 'interchange B'
    message 1 of interchange B was accepted*
  ediseal: warning: three.ack: message 2 of interchange B was REJECTED by its recipient, code 1: the signature is wrong
    message 3 of interchange B was accepted*
  $ payer status --json | jq -c '.refused[] | [.interchange, .reference, .code]'
  ["B","2",1]
  $ bank status --json | jq -c .missing
  [{"party":"PAYER","first":4,"last":4}]

When the undamaged message comes after all, it fills the gap, and its acceptance replaces the refusal.

  $ bank receive three.edi -o late.edi --ack late.ack >/dev/null && delivered late.edi
  ediseal: warning: three.edi: message 2: out of order: number 4 comes after 5
  B-2
  $ payer receive late.ack -o none.edi --json | jq -c '.messages[].receipts | map(.code)'
  [500,0,500]
  [1]
  $ payer status --json | jq .refused_count; bank status --json | jq .missing_count
  0
  0

A partner who starts again from 1 in each interchange.

  $ interchange C 1 | payer sign - -o - -q | bank receive - -o clean.edi --force >/dev/null
  ediseal: warning: standard input: message 1: the sequence number 1 was used before, for another message
  ediseal: warning: a receipt is due *
  $ bank partner set PAYER --gap-check off -q
  $ interchange D 1 | payer sign - -o - -q | bank receive - -o clean.edi --force --ack /dev/null >/dev/null

A receipt for other content, and one from a party that the message did not go to.

  $ interchange E 1 | payer send - -o e.edi -q
  $ interchange E 1 | sed s/EUR/CZK/ | payer sign - -o - -q | bank receive - -o clean.edi --force --ack e.ack -q
  $ codes payer receive e.ack -o none.edi
  codes 12
  [1]
  $ new_party OTHER && ediseal cert import PAYER1.crt --home other -q && payer cert import OTHER1.crt -q
  $ sed 's/+PAYER+BANK+/+PAYER+OTHER+/' e.edi | ediseal receive - -o clean.edi --force --ack other.ack --home other -q
  $ payer receive other.ack -o none.edi -q
  * code 13: for our message 1 of interchange E: it went to BANK, and the receipt is from OTHER
  [1]
  $ payer partner add BANK2 --id BANK -q && sed 's/^\(UNB+UNOC:3+\)BANK/\1BANK2/' e.ack | payer receive - -o none.edi -q
  * code 13: it was signed as from BANK to PAYER, and UNB says otherwise
  [1]
  $ payer status --json | jq -r '.unacknowledged[].interchange'
  PAY0001
  E

A receipt as they come in the field: another version, a SHA-1 fingerprint, and 0 for no error.

  $ field="UNB+UNOA:3+BANK+PAYER+261218:1254+9458'UNH+1+AUTACK:1:4:UN'USH+94W+5+00++1+2'USB+1'USX+E+++++1'"
  $ printf "%sUSY+01+%s+0'UNT+6+1'UNZ+1+9458'" "$field" "$(scope_of e.edi | openssl sha1 -binary | hex)" |
  >   bank sign - -o - -q | payer receive - -o none.edi 2>/dev/null | grep fingerprint
    message 1 of interchange E was accepted; its SHA-1 fingerprint matches
  $ printf "%sUNT+5+1'UNZ+1+9458'" "$field" | bank sign - -o - -q | payer receive - -o none.edi -q
  * code 11: a USX has no USY
  [1]

In syntax 4, the receipt and its errors are those of ISO 9735-6.

  $ interchange F 2 | sed s/UNOC:3/UNOC:4/ | payer send - -o - -q | sed 's/MOA+9:2:/MOA+9:3:/' | bank receive - -o clean.edi --force --ack f.ack -q 2>/dev/null
  [1]
  $ segments f.ack | grep -E '^(UNH|USH|USX|USY)'
  UNH+*+AUTACK:4:1:UN:::SECACK'
  USH+5+1+1+1+2+2+1+1::BANK*2::PAYER+*
  USX+F+PAYER+BANK++++1+++5:*'
  USY+1+1:*'
  USX+F+PAYER+BANK++++2+++5:*'
  USY+1+1:*+1'
  $ payer receive f.ack -o none.edi --json | jq -c '.messages[].receipts | map(.answer)'
  [0,1]

Anyone can draw a refusal with a damaged copy. What is then resent is still delivered only once.

  $ agree --gap-check off && interchange G 1 >g.edi && payer send g.edi -o g.sent -q && bank receive g.sent -o clean.edi --force -q
  $ sed s/EUR/CZK/ g.sent | bank receive - -o clean.edi --force --ack g.ack -q 2>/dev/null; payer receive g.ack -q 2>/dev/null
  $ payer send g.edi -o - --resend -q | bank receive - -o clean.edi --force --json | jq '.messages[].duplicate'
  true

When its signature no longer holds, only a person can have it signed anew. The old refusal is not
for that message.

  $ agree --gap-check off --hash sha512 && payer send g.edi -o g.anew --resend >/dev/null
  ediseal: warning: g.edi: message 1: its first signature no longer holds *, and otherwise it needs --again
  $ payer send g.edi -o g.again --again -q && codes bank receive g.again -o clean.edi --force
  codes 0
  $ agree --gap-check off && payer receive g.ack -o again.edi --json | jq '.messages[].receipts[].code'
  500
  [1]

A mistyped address would lose the cipher.

  $ agree --cipher aes256 && interchange H 1 | sed s/+BANK+/+BNAK+/ | payer send - -o h.edi >/dev/null
  ediseal: warning: standard input: message 1: there is no partner BNAK, so it goes in the clear
  $ interchange I 1 | sed s/+PAYER+/+PAYRE+/ | payer send - -o i.edi >/dev/null
  ediseal: warning: standard input: message 1: UNB's sender PAYRE is not one of our addresses, *
