What `journal check` notices, and what an archive withstands.

  $ new_world && agree --ack && root=$(fingerprint root.crt)
  $ interchange A 300 | payer send - -o a.edi -q && bank receive a.edi -o a.clean --ack a.ack -q && payer receive a.ack -o /dev/null -q
  $ after() { rm -rf copy; cp -r "$1" copy; sqlite3 copy/store.sqlite "$2"; ediseal journal check --home copy -q; }

Replay records that are missing or changed.

  $ after bank "DELETE FROM seen WHERE entry = 9"; after bank "UPDATE seen SET identity = x'00' WHERE entry = 9"
  *the journal is BROKEN: the replay record of entry 9 in the table `seen` is missing, or has been changed
  *the journal is BROKEN: the replay record of entry 9 in the table `seen` is missing, or has been changed
  [1]
  $ after bank "UPDATE orders SET test = 1 WHERE entry = 9"; after payer "UPDATE orders SET identity = x'00' WHERE entry = 9"; after payer "DELETE FROM orders"
  *the replay record of entry 9 in the table `orders` *
  *the replay record of entry 9 in the table `orders` *
  *the replay record of entry 7 in the table `orders` *
  [1]
  $ ediseal journal archive --before 2090-01-01 -o copy.archive --home copy
  ediseal: the journal is broken, so nothing was archived: *
  [1]

A chain that is rebuilt, with its signed head or without. `rebuild HOME SQL` hashes it anew.

  $ rebuild() {
  >   local id head='' column text=''
  >   rm -rf copy; cp -r "$1" copy; sqlite3 copy/store.sqlite "$2"
  >   for column in hash id time code subject source kind partner party interchange reference type sequence detail terms evidence_digest; do
  >     text+="length($column) || ':' || $column || "
  >   done
  >   in_copy() { sqlite3 -newline '' copy/store.sqlite "$1"; }
  >   for id in $(sqlite3 copy/store.sqlite 'SELECT id FROM journal'); do
  >     in_copy "UPDATE journal SET evidence_digest = '$(in_copy "SELECT bytes FROM evidence WHERE entry = $id" | fingerprint /dev/stdin)' WHERE id = $id AND evidence_digest <> ''"
  >     head=$(in_copy "UPDATE journal SET hash = '$head' WHERE id = $id; SELECT $text '' FROM journal WHERE id = $id" | fingerprint /dev/stdin)
  >     in_copy "UPDATE journal SET hash = '$head' WHERE id = $id"
  >   done
  >   ediseal journal check --home copy -q
  > }
  $ new_party SMALL && ediseal journal sign --home small -q && rebuild small '' && rebuild small "UPDATE journal SET detail = 'x' WHERE id = 2"
  *the journal is BROKEN: entry * signs another journal: the entries up to * have been rewritten
  [1]
  $ rebuild small "UPDATE journal SET kind = 'event' WHERE kind = 'signed-head'"
  *the journal is BROKEN: the signature of * is no longer in entry *: the journal was cut short or rewritten
  [1]
  $ rebuild small "UPDATE evidence SET bytes = replace(bytes, 'time 20', 'time 19')"; rebuild small "UPDATE evidence SET bytes = replace(bytes, 'statement', 'x')"
  *the journal is BROKEN: the signature in entry * is wrong
  *the journal is BROKEN: a signature cannot be read: *
  [1]
  $ rebuild small "UPDATE journal SET detail = 'x' WHERE id = 2" &>/dev/null; ediseal journal sign --home copy
  ediseal: the store is older than its home, *
  hint: *
  [5]

Only our own certificate counts.

  $ bank journal sign -q && rm -rf copy && cp -r bank copy && sed -i 's/^id = .*/id = "OTHER"/' copy/ediseal.toml && ediseal journal check --home copy; ediseal journal sign --home copy
  the journal is BROKEN: the signature in entry * does not count: certificate CA-000003 of BANK does not sign for OTHER
  ediseal: the journal cannot be signed: certificate CA-000003 of BANK does not sign for OTHER
  [1]

The store shrinks, also one that was made without the means to, and keeps the records of what has gone.

  $ cp -r bank whole && cp -r bank old && sqlite3 old/store.sqlite 'PRAGMA auto_vacuum = NONE; VACUUM'
  $ for home in bank old; do size=$(stat -c %s $home/store.sqlite)
  >   ediseal journal archive --before 2090-01-01 -o $home.archive --home $home -q && (($(stat -c %s $home/store.sqlite) < size * 2 / 3)) || ls -l $home
  > done
  $ after bank "DELETE FROM seen WHERE entry = 9"; after bank "UPDATE orders SET test = 1 WHERE entry = 9"; after bank "DELETE FROM remnants WHERE list = 'seen'"
  *the journal is BROKEN: the table `seen` has lost 1 of the replay records of archived entries
  *the journal is BROKEN: the table `orders` has been changed for the archived entries 1 to *
  *the journal is BROKEN: the record of the archived entries 1 to * has been changed
  [1]
  $ after bank "UPDATE archives SET seal = CAST(seal || ' ' AS BLOB)"
  *the journal is BROKEN: the store's record of its archives is not that of the journal
  [1]

A person at a terminal is asked first.

  $ on_terminal 'ediseal journal archive --before 2090-01-01 -o asked --home small' 'into asked' n | tail -n 1; ls asked
  ediseal: cancelled
  ls: *
  [2]

A changed archive, another CA, another signer.

  $ verified() { ediseal journal verify "$1" --fingerprint "$root" "${@:2}"; }
  $ sed 's/MOA+9:17:/MOA+9:71:/' bank.archive >changed && verified changed; sed '1s/first 1/first 2/' bank.archive >changed && verified changed
  ediseal: the archive changed is BROKEN: its content is not what was signed
  ediseal: the archive changed is BROKEN: its signature is wrong
  [1]
  $ root=$(fingerprint BANK1.crt) verified bank.archive; verified bank.archive --signer PAYER
  ediseal: no CA in the bundle has that fingerprint
  ediseal: the archive's signature does not count: certificate CA-000003 of BANK does not sign for PAYER
  [1]
  $ verified bank.archive -o x; bank journal archive --before 2090-01-01 -o -; bank journal find --archive -; bank journal find --archive a.edi
  ediseal: --output and --receiver are for a bundle, and this is an archive
  hint: *
  ediseal: an archive cannot be written to a stream
  hint: *
  ediseal: an archive cannot be read from a stream
  hint: *
  ediseal: a.edi: *this is not a file of the format ediseal-archive*
  [3]

A kill at any step loses nothing: the same command, run again, finishes the work.

  $ for ((step = 1; ; step += 3)); do
  >   rm -rf copy struck kept && cp -r small copy
  >   archiving=(ediseal journal archive --before 2090-01-01 -o kept --force --home copy -q)
  >   (sabotaged kill $step "${archiving[@]}") &>/dev/null
  >   ediseal journal check --home copy -q && "${archiving[@]}" && verified kept | grep -q 'entries 1 to' || echo "step $step"
  >   [[ -e struck ]] || { ((step > 9)) && echo done; break; }
  > done 2>&1 | grep -v Killed
  done

What is held, and an open gap, stay. So does a file's name while one of its entries does.

  $ interchange LOST 1 | payer send - -o lost.edi -q && interchange B 1 | payer send - -o b.edi -q && bank receive b.edi -o b.clean --ack b.ack -q 2>/dev/null
  $ reason() { bank journal archive --before 2090-01-01 -o "$RANDOM.archive" --json | jq -r .needed_because; }
  $ reason && bank receive lost.edi -q &>/dev/null; reason
  it tells of a gap that is still open
  it is held for a person
  $ sqlite3 whole/store.sqlite "DELETE FROM files; INSERT INTO files VALUES (8, 9, 'in/Pay-7.edi', '')" && ediseal journal find --file pay-7 --home whole --json | jq -c '[.entries[].entry]'
  [8,9]
  $ sqlite3 whole/store.sqlite "INSERT INTO counters VALUES ('notices', 8) ON CONFLICT DO UPDATE SET last = 8" && ediseal journal archive --before 2090-01-01 -o part.archive --home whole --json | jq -r .needed_because
  the application has not been told of it
  $ for where in '--home whole' '--archive part.archive'; do ediseal journal find --file pay-7 $where --json | jq '.entries[].entry'; done
  9
  8

An AUTACK stays with the message that came after it.

  $ rm -rf bank && mv old bank && agree --detached hash && iso D 1 | payer send - -o d.edi --autack d.autack -q
  $ bank receive d.autack -o none -q &>/dev/null; at '2 days' ediseal receive d.edi -o d.clean --home bank -q 2>/dev/null
  $ sqlite3 bank/store.sqlite 'DELETE FROM gaps' && bank journal archive --before "$(date -d tomorrow +%FT%T)" -o d.archive --json | jq -r .needed_because
  its evidence belongs with entry *, which is not old enough

Archiving beside a gateway, whose finished files are forgotten; then a move to PostgreSQL.

  $ agree --ack && gateway_setting payer 'settle = 0' && start_gateway payer --spool s && interchange G 1 | drop s/outgoing/g.edi && wait_until holds 1 s/secured
  $ payer journal archive --before 2090-01-01 -o payer.archive -q 2>/dev/null; sqlite3 payer/store.sqlite 'SELECT COUNT(*) FROM job_files WHERE pending = 2'
  0
  $ interchange H 1 | drop s/outgoing/h.edi && wait_until holds 2 s/secured && kill "$gateway" && wait "$gateway"
  $ start_postgres && payer store move "$(database payer)" -q && payer journal check -q
