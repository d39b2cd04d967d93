A teller at a terminal. screen.t has what the screen shows of each kind of body.

  $ new_world
  $ on_terminal 'ediseal sign pay.edi -o yes.edi --yes --home payer --pin-file pin'
  signed 1 message into yes.edi

Four eyes.

  $ issue='--rights B5' new_key payer A1 --person 'Teller A' && issue='--rights B5' new_key payer A2 --person 'teller a'
  $ issue='--rights B5' new_key payer B1 --person 'Teller B' && issue='--rights B1' new_key payer C1 --person 'Teller C'
  $ bank cert import A1.crt A2.crt B1.crt C1.crt -q && bank partner add PAYER --signers 2 -q
  $ by() { cp pay.edi in.edi && for key; do payer sign in.edi -o in.edi --force -q --ack --key "$key"; done && codes bank verify in.edi; }
  $ by A1; by A1 A1; by A1 A2; by A1 PAYER1; by A1 C1
  codes 13
  codes 13
  codes 13
  codes 13
  codes 0
  $ bank partner add PAYER --signers 2 --min-rights 5 --force -q && bank verify in.edi -q
  *code 13: it must be signed by 2 different people with rights of level 5 or more, and is by 1
  [1]
  $ on_terminal 'ediseal sign in.edi -o three.edi --key B1 --ack --home payer --pin-file pin' 'Sign this?' y | grep 'so far'
      signed so far by PAYER (Teller A) at *
      signed so far by PAYER (Teller C) at *
  $ bank receive three.edi -o clean.edi --ack receipt.edi -q && segments receipt.edi | grep -c ^USY
  3
  $ payer sign in.edi -o twice.edi --key A1
  ediseal: warning: in.edi: message 1: PAYER (Teller A) has signed it before, and counts once
  signed 1 message into twice.edi
  $ by A1 B1 C1 A2 A1 B1 C1 A2 A1 && payer sign in.edi -o ten.edi
  codes 0
  ediseal: *it already has the most signatures possible, 9
  [2]

Signers with IDs of their own must be named.

  $ new_party SECOND --person 'Teller S' && bank cert import SECOND1.crt -q
  $ payer sign pay.edi -o - -q --key A1 | ediseal sign - -o both.edi --home second -q
  $ bank partner add PAYER --signers 2 --force -q && codes bank verify both.edi
  codes 13
  [1]
  $ bank partner add PAYER --signers 2 --also-id SECOND --force -q && codes bank verify both.edi
  codes 0

`show` names those who have verifiably signed, without a token. It is not a verdict on the quorum.

  $ by A1 B1 >/dev/null; mv bank/softhsm away && bank show in.edi | grep 'so far'; mv away bank/softhsm
      signed so far by PAYER (Teller A) at *
      signed so far by PAYER (Teller B) at *
  $ payer show in.edi --json | jq -c '[.messages[].signers[].name]'
  ["Teller A","Teller B"]
  $ sed s/3250.50/3250.51/ in.edi >changed.edi && bank show changed.edi | grep 'so far\|signature 01\|^A sig'
    ! its signature 01 is WRONG: *
  A signature does not match: the file was changed after it was signed.
  [1]
  $ ediseal show in.edi | grep 'so far\|^  !'
    ! its signatures are not checked, since there is no home with certificates
  $ ediseal show in.edi --home second | grep 'so far\|signature 01'
    ! its signature 01 cannot be confirmed: *
  $ sed "s/UNT+/MOA+9:5:EUR'&/" in.edi | bank show - --fix-counts 2>/dev/null | grep '^  !'
    ! its security cannot be read: *
    ! some of its segments are not shown: MOA follows a security trailer, where no signature covers it

A bare hash is no signer.

  $ payer sign pay.edi -o hashed.edi --profile iso-2002 --service integrity -q
  $ on_terminal 'ediseal sign hashed.edi -o no.edi --profile iso-2002 --home payer' 'Sign this?' n | grep 'so far\|^  !'
    ! it has a bare hash, which anyone can make, and is no signature
  [2]

No signature covers the type, so the screen follows the body: this PAYORD is a PAYMUL.

  $ printf %s "UNB+UNOC:3+PAYER+BANK+261218:0930+P1'UNH+1+PAYORD:D:96A:UN'BGM+452+R+9'LIN+1'FII+OR+1'SEQ++1'MOA+9:10:EUR'FII+BF+2'PRC+11'" \
  >   "SEQ++2'MOA+9:999000:EUR'FII+BF+666'UNT+12+1'UNZ+1+P1'" >disguised.edi
  $ on_terminal 'ediseal sign disguised.edi -o no.edi --home payer' 'Sign this?' n | grep EUR
                 10.00 EUR  to (not stated), account 2
            999 000.00 EUR  to (not stated), account 666
            999 010.00 EUR  in 2 payments
  [2]

A yes may be in capitals, and a wrong PIN is named in plain words.

  $ for answer in Yes YES yess; do on_terminal 'ediseal sign pay.edi -o y.edi --force --home payer --pin-file pin' 'Sign this?' $answer | tail -n 1; done
  signed 1 message into y.edi
  signed 1 message into y.edi
  ediseal: cancelled: nothing was signed
  [2]
  $ on_terminal 'ediseal sign pay.edi -o no.edi --home payer' 'Sign this?' y 'Enter the PIN' wrong-pin | tail -n 2
  ediseal: the PIN of PAYER was not accepted: it is wrong
  hint: *
  [4]

`send` asks if its key names a person, and sends what it showed. It does not ask for the office's
key, with --yes, or without a terminal.

  $ cp pay.edi order.edi && send='ediseal send order.edi --home payer --pin-file pin'
  $ on_terminal "$send --key A1 -o 1.edi" 'Sign this?' n | sed -n '1p; $p'; ls 1.edi
  Card PAYER, of PAYER (Teller A)
  ediseal: cancelled: nothing was signed
  ls: *
  [2]
  $ on_terminal "$send --key A1 -o 1.edi" 'in 2 payments' '!sed -i s/12000/92000/ order.edi' 'Sign this?' y | tail -n 1; grep -c 12000 1.edi
  secured 1 message into 1.edi
  1
  $ on_terminal "$send -o no.edi" 'Sign this?' n | tail -n 1
  ediseal: cancelled: nothing was signed
  [2]
  $ on_terminal "$send --key PAYER1 -o 2.edi -q" && on_terminal "$send --key A1 -o 3.edi -q --yes" && $send --key A1 -o 4.edi -q
  $ on_terminal "$send --key NONE -o no.edi" | head -n 1
  ediseal: *the token has no key NONE with a certificate in this home
  [2]

A certificate that ends soon draws a warning. One that has ended is refused before the screen and
the PIN.

  $ end=$(ediseal inspect SECOND1.crt | grep -oP '\d{4}-\d\d-\d\dT[\d:]+Z' | sort | tail -n 1)
  $ around_end() { on_terminal "faketime '$(date -d "$end $1" '+%F %T')' ediseal $2 pay.edi -o no.edi --home second" "${@:3}"; }
  $ around_end '-47 hours' sign 'Sign this?' n | grep Warning
  Warning: this certificate ends within 2 days, at *. Ask your key officer to renew it.
  [2]
  $ around_end '+1 hour' sign; around_end '+1 hour' send
  ediseal: no key can sign: *
  hint: ask your key officer for a new certificate; *
  ediseal: no key can sign: *
  hint: ask your key officer for a new certificate; *
  [1]
