The demo, on its own payment and on files of other shapes.

  $ "$project/ci/demo"
  ...
  * ediseal sign payment.edi -o signed.edi --yes --home payer
  ...
  message 1 (PAYMUL) of interchange PAY0001: REJECTED, code 1: *
  ...
  $ printf "UNH+1+ORDERS:D:96A:UN'BGM+220'UNT+3+1'" >bare.edi && "$project/ci/demo" bare.edi | grep -c REJECTED
  1
  $ head -n 5 pay.edi >cut.edi && "$project/ci/demo" cut.edi
  ...
  ediseal: payment.edi: message 1, byte *: the input ends without UNT
  ...
  [3]

Its homes can be kept, but never among other files.

  $ "$project/ci/demo" --keep kept | tail -n 3 >go && (source go) | head -n 1 && "$project/ci/demo" --keep kept
  *
  ci/demo: kept is not empty; name a new folder
  [2]
