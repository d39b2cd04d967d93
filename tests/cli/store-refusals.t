Files, the journal, evidence and the store: what would lose or misstate a record is refused.

  $ new_world && interchange A 1 >in.edi && payer send in.edi -o sent.edi -q

A folder is neither input nor output.

  $ mkdir folder && payer sign folder -o no
  ediseal: cannot read folder: Is a directory
  [3]
  $ payer sign in.edi -o folder --force
  ediseal: folder is a folder
  hint: name a file to write
  [2]

The reasons for rejections go beside the rejected messages, and must not replace the output.

  $ bank receive sent.edi -o aside.txt --rejected aside
  ediseal: aside.txt is named for two purposes
  [2]

A file that appears while the command runs is not replaced. The pipe holds the command until then.

  $ mkfifo slow; { echo theirs >late.edi && cat in.edi; } >slow & stop_at_end
  $ payer sign slow -o late.edi -q; cat late.edi
  ediseal: late.edi already exists
  hint: replace it with --force
  theirs

Nor is one that appears between a killed run's commit and its repetition.

  $ pending() { sqlite3 bank/store.sqlite 'SELECT count(*) FROM job_files WHERE pending = 1'; }
  $ for step in {1..200}; do
  >   (sabotaged kill $step ediseal receive sent.edi -o clean.edi --home bank -q; true) 2>/dev/null
  >   (($(pending) == 0)) || break
  > done
  $ echo theirs >clean.edi && bank receive sent.edi -o clean.edi -q
  ediseal: */clean.edi already exists
  hint: move it away, then run the command again
  [2]
  $ mv clean.edi theirs.txt && bank receive sent.edi -o clean.edi -q && cmp clean.edi in.edi

Evidence is asked for by an entry that has some, and by references that name one message.

  $ payer journal show 999 -o no
  ediseal: the journal has no evidence under entry 999
  [2]
  $ payer journal export A/1 -o proof.json -q
  $ payer send in.edi -o again.edi --again -q && payer journal export A/1 -o no
  ediseal: 2 messages have these references
  hint: give one of the entry numbers *, *
  [2]

A bundle of evidence must be whole.

  $ check() { ediseal journal verify - --fingerprint "$(fingerprint root.crt)" "$@"; }
  $ head -c 100 proof.json | check
  ediseal: standard input: byte 101: this is not a file of the format ediseal-evidence, or it is damaged
  [3]
  $ jq '.format = "other"' proof.json | check
  ediseal: standard input: this is not a file of the format ediseal-evidence
  [3]
  $ jq 'del(.roots)' proof.json | check
  ediseal: standard input: the ediseal-evidence file is malformed: * key 'roots' not found
  [3]
  $ jq '.message = "!"' proof.json | check
  ediseal: standard input: a value is not Base64
  [3]
  $ jq --arg text "$(interchange A 0)" '.message = ($text | @base64)' proof.json | check
  ediseal: standard input: the evidence holds no message
  [3]

A forged revocation is not just left out of the judgement.

  $ ca revoke CA-000003 --reason lost -q && ca crl -o - -q | sed s/CA-000003/CA-000002/ >forged.crl
  $ check --crl forged.crl <proof.json
  ediseal: in the revocation list, certificate CA-000002 was not signed by the key CA_KEY1 of CA
  [1]

A journal that has lost its last entry is broken, and is not moved.

  $ cp -r payer cut && sqlite3 cut/store.sqlite \
  >   'DELETE FROM journal WHERE id = (SELECT max(id) FROM journal)'
  $ ediseal journal check --home cut
  the journal is BROKEN: entry * is missing
  [1]
  $ start_postgres && url=$(database first) && ediseal store move "$url" --home cut
  ediseal: the journal is broken, so nothing was moved: entry * is missing
  [1]

A store moves once, to PostgreSQL, and not over another party's. `init` does not abandon one.

  $ bank store move other.sqlite
  ediseal: the store's URL must begin with postgresql://
  [2]
  $ bank init --id BANK --no-token --store "$url" --force
  ediseal: this home has a store
  hint: move it with `ediseal store move`
  [2]
  $ payer store move "$url" -q && payer store move "$url"
  ediseal: the store is in PostgreSQL already
  [2]
  $ bank store move "$url"
  ediseal: that database already holds another journal
  hint: give each party a database of its own
  [2]

A reference too long for PostgreSQL's index is a fault of the input, and not of the store.

  $ interchange "$(openssl rand -hex 1700)" 1 | payer send - -o no -q
  ediseal: a reference or an address is too long for the store
  [3]
