The release lost a hold if a delta list was imported before its full list. Its store then had both
lists and no row for the hold. Opening the store puts that right.

  $ source "$project/tests/released/load.sh" && load_release dc09977
  $ sqlite3 bank/store.sqlite "DELETE FROM revocations WHERE held_in <> ''; SELECT changes()"
  1
  $ cat wire/X509-0[ABCD].edi | codes bank verify -
  codes 0 8 8 8
  [1]
  $ bank cert import pki/hold-ended.crl -q && cat wire/X509-0[ABCD].edi | codes bank verify -
  codes 0 8 0 8
  [1]
