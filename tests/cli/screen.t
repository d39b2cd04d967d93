What the teller's screen shows of each kind of body.

  $ message() { printf "UNB+UNOC:3+PAYER+BANK+261218:0930+1'UNH+1+%s:D:96A:UN'%bUNT+0+1'UNZ+1+1'" "$1" "$2" >in.edi; }
  $ shown() { message "$@" && ediseal show in.edi --fix-counts 2>/dev/null | sed '1,2d; /only claims/d; s/  */ /g'; }
  $ marks() { shown PAYMUL "$1" | grep '^ !'; }

The same facts are in JSON.

  $ ediseal show pay.edi --json | jq -c '(.payments[] | [.batch, .payment, .amount, .due, .payee.name]), .totals[].amount, .doubts'
  [1,1,"12000.00","2026-12-21","Example Steel GmbH"]
  [1,2,"3250.50","2026-12-21","Example Freight AG"]
  "15250.50"
  []

The amounts of invoices and totals are shown, and not counted again.

  $ shown PAYEXT "BGM+451'MOA+9:100,5:CZK'FII+OR+1'FII+BF+2:Holder'PRC+8'DOC+380'MOA+9:60:CZK'NAD+BE+++Other'UNS+S'MOA+128:100,5'"
   read as a credit transfer, by BGM's document code 451
   from account 1
   100.50 CZK to Holder, account 2
   details follow: PRC+8
   related document: DOC+380
   amount in these details, not a transfer: 60.00 CZK (type 9)
   beneficiary Other
   total 100.50 (type 128)
  In all: 1 message
   100.50 CZK in 1 payment
  $ shown PAYMUL "LIN+1'MOA+9:0.3:EUR'FII+OR+1'SEQ++1'MOA+9:0.1'NAD+BE++A'GIS+10'MOA+9:7'SEQ++2'MOA+9:0.2'NAD+PE+B'LIN+2'MOA+9:5:USD'FII+OR+3'SEQ++1'MOA+9:999999999999999999'"
   read as a credit transfer, by the account's role OR
   batch 1: 0.30 EUR
   from account 1
   0.10 EUR to A, account (not stated)
   processing: GIS+10
   amount in these details, not a transfer: 7.00 (type 9)
   0.20 EUR to B, account (not stated)
   payee code B
   batch 2: 5.00 USD
   from account 3
   999 999 999 999 999 999.00 USD to (not stated), account (not stated)
   ! the batch states 5.00 USD, but its payments add up to 999 999 999 999 999 999.00
  In all: 1 message
   0.30 EUR in 2 payments
   999 999 999 999 999 999.00 USD in 1 payment
   ATTENTION: see the line marked with ! above

Banks, holders, cheques, dates and currencies all change a payment.

  $ shown PAYMUL "BGM+452'LIN+1'DTM+203:20290101:102'MOA+9:9000000:CZK'FII+OR+1'SEQ++1'MOA+9:10:EUR'CUX+2:EUR+3:JPY'FCA+15'FII+BF+2:Holder+BIC:25:5:9902+GB'FII+I1++VIA'FII+BQ+3'NAD+BE+++Name'NAD+RV+++Receiver'"
   read as a credit transfer, by BGM's document code 452
   batch 1: 9 000 000.00 CZK
   from account 1
   due 2029-01-01
   10.00 EUR to Name, account 2 at BIC, bank code 9902, GB
   the account's holder is Holder
   paid in JPY
   charges are borne by the payer
   intermediary at VIA
   cheque drawn on 3
   cheque's receiver Receiver
   ! the batch states 9 000 000.00 CZK, but not all its payments have an amount in that currency
  ...

What could be read in two ways is marked, and control characters are spelled out.

  $ shown PAYORD "BGM+450'MOA+9:5x:EUR'MOA+9:7000:EUR'FII+BF+1'FII+BF+2'NAD+BE+++\xE9\e[2J\x9B\b$(printf '%30s\xA0\xA0x')'" | tail -n +4
   ? EUR to é\x1B[2J\x9B\x08 x, account 1
   ! the amount 5x cannot be read, and is not counted
   ! there is a second amount, which is not counted: 7000 EUR
   ! there is a second account to credit: 2
  In all: 1 message
   ATTENTION: see the 3 lines marked with ! above
  $ marks "BGM+450++1'DTM+203:20260231:102'DTM+203:20260301:102'MOA+57:1:EUR:X'CUX+2:USD'CUX+3:JPY'FII+ZZ+1'NAD+BE+++A'NAD+BE+++B'XYZ+1'"
   ! it is a cancellation, by BGM; a bank that ignores this would pay
   ! the amount is an equivalent, but the currency to pay in is not stated
   ! the amount is in EUR, but CUX names USD
   ! the due date cannot be read
   ! there is a second due date: 2026-03-01
   ! part of this segment is not understood: MOA+57:1:EUR:X'
   ! there is a second conversion: 3:JPY
   ! there is an account whose role, ZZ, is not understood here: 1
   ! there is a second beneficiary: B
   ! this segment is not understood: XYZ+1
  $ marks "BGM+452++5'FII+BF+1'SEQ'MOA+60:1:EUR'FII+BF+2'CNT+39:2'MOA+128:3:EUR'SEQ'"
   ! it is not an original: BGM's function is 5
   ! the amount is of type 60, and not the amount payable
   ! another account to credit is stated above: 1
   ! the summary counts 2 SEQ, but the message has 1
   ! the summary states 3.00 EUR, but its payments add up to 1.00
   ! further payments follow the summary
   ! this payment has no amount

Signed bytes decide which way the money goes, or else that is marked.

  $ message PAYMUL "LIN+1'FII+BF+1'SEQ++1'MOA+9:1:EUR'FII+PH+2'" && ediseal show in.edi --fix-counts 2>/dev/null | sed -n 2,3p
    Message 1: PAYMUL, a type that does not fit its body
      read as a direct debit, by the account's role PH
  $ marks "BGM+380'MOA+9:1:EUR'"
   ! it is read as a credit transfer, but nothing in its body says which way the money goes
   ! BGM's document code 380 is not that of a payment order, but the body could pass for one
  $ marks "BGM+452'LIN+1'FII+BF+1'SEQ++1'MOA+9:1:EUR'FII+OR+2'"
   ! the accounts stand as in a direct debit, so the money could go either way

What is not an order is not shown, and the screen says so.

  $ shown GENRAL "BGM+8'FTX+AAI+++Hello'"
   not shown: 2 segments, without any amount or account
  In all: 1 message
  $ marks "BGM+454'LIN+1'MOA+60:1:EUR'FII+BF+1'"; marks "USB+1'USX+1'USY+1'"; marks "USD+00'"
   ! it has amounts and accounts that are not shown, and its type could be changed later: 1 amount and 1 account
   ! as an AUTACK it vouches for other messages; *
   ! it has enciphered data, which is not shown
  $ printf "UNB+UNOC:4+PAYER+BANK+20261218:0930+P'UNO+P1+1:7+1+3'abcUNP+3+P1'UNZ+1+P'" | ediseal show - | grep '^  !'
    ! the package's object is not shown, and could hold anything

A mainframe's habits are named as the cause.

  $ for start in 'UNH+1+A\x27\x85UNT+2+1\x27' '\xE4\xD5\xC8N' '\0\r\0\0\xE4\xD5\xC1z'; do printf "$start" | ediseal show - 2>&1 | head -n 1; done
  ediseal: *a mainframe's line end (0x85) stands between two segments
  ediseal: *the file is encoded in EBCDIC
  ediseal: *the file is encoded in EBCDIC
  [3]
