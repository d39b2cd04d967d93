The teller's screen for sample payments of several banks' styles.

  $ need_samples && cd "$samples/payments"
  $ shown() { ediseal show "$1.edi" 2>&1 | sed 's/  */ /g' | grep -E "^ !|$2"; }
  $ shown payext-912 'GBP (to|in)'
   48 250.00 GBP to EXAMPLE LANDLORD, *
   75.10 GBP to EXAMPLE CLEANER, *
   48 325.10 GBP in 2 payments
  $ shown negative-amount 300
   -300.00 GBP to Example Joinery, *
   ! the amount is negative: *
   700.00 GBP in 2 payments, net of -300.00
  $ shown holder-differs 'JOINERY|ELSE'
   900.00 GBP to EXAMPLE JOINERY *
   the account's holder is SOMEONE ELSE LTD; *
  $ shown bic-and-sort-code 'EUR to'
  *, bank code 990002, GB
  *, bank code 990777, GB
  * at EXAMPLE BANK OF PERU, PE
  $ shown equivalent-amount JPY | tail -n 1
   the equivalent of 10 000.00 EUR, paid in JPY at 160.5
  $ shown duplicate-test-postdated due && ediseal inspect duplicate-test-postdated.edi | grep 'test ind'
   ! the envelope claims a TEST, *
   ! it is a duplicate *
   due 2027-12-21
  *test indicator*1
  $ shown payee-and-beneficiary 'EUR to'
   100.00 EUR to Example Freight AG, *
   200.00 EUR to Example Factoring AG, *
   ! beside the beneficiary Example Factoring AG, there is a payee: Example Steel GmbH
  $ shown currency-of-account '^ !'
   ! no currency is stated; the account is in NOK
  $ shown dirdeb 'EUR from' && shown finpay 'EUR to'
   250.00 EUR from Example Member, *
   2 500 000.00 EUR to Example Steel GmbH, *
  $ shown routing-only-unb ^To
  To BANK, from PAYER, interchange REF1 (by routing address)
  $ for file in nel-after-segments ebcdic-bare ebcdic-record-lengths; do shown $file ^ediseal; done
  *a mainframe's line end (0x85) *
  *the file is encoded in EBCDIC
  *the file is encoded in EBCDIC
  [3]
