What a teller is shown.

  $ new_world
  $ message() { printf "UNB+UNOC:3+PAYER+BANK+261218:0930+1'UNH+1+%s:D:96A:UN'%bUNT+0+1'UNZ+1+1'" "$1" "$2" >in.edi; }
  $ shown() { message "$@" && on_terminal 'ediseal sign in.edi -o no --fix-counts --home payer' 'Sign this?' n | sed '1,3d; /^Sign this/,$d; s/  */ /g'; true; }

The amounts of invoices and totals are not counted again.

  $ shown PAYEXT "BGM+451'MOA+9:100,5:CZK'FII+OR+1'FII+BF+2:Holder'PRC+8'DOC+380'MOA+9:60:CZK'NAD+BE+++Other'DOC+380'MOA+9:40,5:CZK'UNS+S'MOA+128:100,5'"
   from account 1
   100.50 CZK to Holder, account 2
  In all: 1 message
   100.50 CZK in 1 payment
  $ shown PAYMUL "LIN+1'MOA+9:0.3:EUR'FII+OR+1'SEQ++1'MOA+9:0.1'NAD+BE++A'GIS+10'MOA+9:7'SEQ++2'MOA+9:0.2'NAD+PE+B'LIN+2'MOA+9:5:USD'FII+OR+3'SEQ++1'MOA+9:999999999999999999'"
   from account 1
   0.10 EUR to A, account (not stated)
   0.20 EUR to B, account (not stated)
   from account 3
   999 999 999 999 999 999.00 USD to (not stated), account (not stated)
   ! the batch states 5 USD, but its payments add up to 999 999 999 999 999 999.00
  In all: 1 message
   0.30 EUR in 2 payments
   999 999 999 999 999 999.00 USD in 1 payment
   ATTENTION: see the line marked with ! above

What could be read in two ways is marked, and control characters are spelled out.

  $ shown PAYORD "MOA+9:-5:EUR'MOA+9:7000:EUR'FII+BF+1'FII+BF+2'NAD+BE+++\xE9\e[2J\x9B\b$(printf '%90s' x)'"
   ! there is a second amount, which is not counted: 7000 EUR
   ! there is a second account to credit: 2
   from account (not stated)
   ? EUR to é\x1B[2J\x9B\x08 x, account 1
   ! the amount -5 cannot be read, and is not counted
  In all: 1 message
   ATTENTION: see the 3 lines marked with ! above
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

  $ new_party SECOND && bank cert import SECOND1.crt -q && ediseal sign yes.edi -o both.edi --home second -q
  $ bank partner add PAYER --signers 2 --force -q && codes bank verify both.edi
  codes 13
  [1]
  $ bank partner add PAYER --signers 2 --also-id SECOND --force -q && codes bank verify both.edi
  codes 0

A payment under another type is pointed out, since no signature covers the type.

  $ sed s/PAYMUL/GENRAL/ "$project/docs/examples/payment.edi" >disguised.edi
  $ on_terminal 'ediseal sign disguised.edi -o no.edi --home payer --pin-file pin' 'Sign this?' n | grep '^  !'
    ! it has amounts and accounts that are not shown, and its type could be changed later
  [2]
