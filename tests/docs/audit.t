The commands of the page on audit.

  $ new_world && agree --ack && payer send pay.edi -o sent.edi -q && bank receive sent.edi -o clean.edi --ack ack.edi -q
  $ awk '/^```/ { inside = $0 == "```sh"; next } inside' "$project/docs/audit.md" >script
  $ EDISEAL_HOME=bank root=$(fingerprint root.crt) bash -eo pipefail script
  ...
  * delivered *PAYER *PAY0001*
  ...
  *"interchange":*"PAY0001"*
  ...
  signed up to entry 8 by 1 good signature, the last at *
  ...
  Verified OK
  moved the entries 1 to 9 into old.archive
  the archive of the entries 1 to 9 holds, signed at * with certificate CA-000003 of BANK
  ...
  * delivered *PAYER *PAY0001*
  wrote message 1 of interchange PAY0001, with its receipt, to proof.json
  ...
  $ tail -n +2 old.archive >old.sqlite && sqlite3 old.sqlite 'SELECT COUNT(*) FROM journal'
  9
