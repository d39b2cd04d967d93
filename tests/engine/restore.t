A store is backed up under load, restored and recovered, with the commands of docs/recovery.md.

  $ new_world && new_party OTHER && bank cert import OTHER1.crt -q && agree --ack && gateway_setting bank 'settle = 0'
  $ documented() { awk -v n="$1" '/^```/ { inside = $0 == "```sh" && ++block == n; next } inside' "$project/docs/recovery.md" | EDISEAL_HOME=bank bash -e; }
  $ url=$(sed -n 's/^url = "\(.*\)"/\1/p' bank/ediseal.toml) && name=${url#*@/} && name=${name%%\?*}
  $ to_payer() { interchange "$@" | sed s/+PAYER+BANK+/+BANK+PAYER+/; }
  $ fates() { bank receive "$@" --json 2>/dev/null | jq -r '[.messages[] | if .held then "held" elif .duplicate then "repeat" elif .delivered then "delivered" else "code \(.code)" end] | join(" ")'; }
  $ idle() { holds 0 s/incoming && holds 0 s/outgoing && holds 0 s/work; }
  $ mkdir in && for n in {10..39}; do interchange "L$n" 5 | payer send - -o in/$n -q; done
  $ interchange WAITS 1 | payer send - -o waits -q && fates waits && waits=$(bank held list --json | jq .held[0].entry)
  held

Each backup is of one instant, and only its owner can read it.

  $ start_gateway bank --spool s && { for n in {10..39}; do drop s/incoming/$n.edi <in/$n; sleep 0.02; done & }
  $ for n in 1 2 3 4; do bank store backup -o load$n -q; sleep 0.1; done; wait $! && wait_until idle && holds 30 s/delivered
  $ for n in 1 2 3 4; do sqlite3 load$n "SELECT COUNT(*) % 5, COUNT(*) - (SELECT COUNT(*) FROM orders) FROM journal WHERE kind = 'delivered'"; done | uniq
  0|0
  $ documented 1 && stat -c %a store.backup && ls -A | grep -c 'ediseal-store\|^store.backup.'
  backed up the store, up to journal entry *, into store.backup
  600
  0
  [1]
  $ bank store backup -o store.backup 2>&1 | head -n 1; bank store backup -o -
  ediseal: store.backup already exists
  ediseal: a backup cannot be written to a stream
  hint: name a file
  [2]
  $ bank store recover
  the store lacks nothing that its home and spool have seen

After the backup, payments come and go, a held one is released, and a key is revoked.

  $ interchange P 1 | payer send - -o p -q && drop s/incoming/pay.edi <p && to_payer B 1 | drop s/outgoing/pay.edi && wait_until idle
  $ interchange Q 1 | payer send - -o q -q && fates q -o q.clean --ack q.ack && to_payer C 1 | bank send - -o c -q && bank held release $waits -o waits.clean -q
  delivered
  $ interchange STOLEN 1 | sed s/+PAYER+/+OTHER+/ | ediseal sign - -o stolen --home other -q
  $ ca revoke "$(ca list --json | jq -r '.certificates[-1].reference')" --reason compromised -q && ca crl -o ca.crl -q && bank cert import ca.crl -q

A damaged or foreign backup changes nothing.

  $ head=$(bank journal check --json | jq -r .head) && head -c 30000 store.backup >short && : >empty && sqlite3 foreign 'CREATE TABLE other (a)'
  $ cp store.backup edited && sqlite3 edited "UPDATE journal SET reference = '9' WHERE id = 20"
  $ cp store.backup newer && sqlite3 newer 'UPDATE schema_version SET version = 999' && payer store backup -o payers -q
  $ for file in pay.edi short empty foreign edited newer payers absent; do bank store restore $file --yes; echo $?; done 2>&1 | grep -v ^hint
  ediseal: pay.edi cannot be restored: it is no store of ediseal, or is damaged
  3
  ediseal: short cannot be restored: it is no store of ediseal, or is damaged
  3
  ediseal: empty cannot be restored: it holds no journal
  3
  ediseal: foreign cannot be restored: it holds no journal
  3
  ediseal: edited cannot be restored: *20*
  3
  ediseal: *version*
  5
  ediseal: payers is the backup of another party, PAYER
  2
  ediseal: cannot * absent: No such file or directory
  3
  $ bank store restore store.backup
  ediseal: there is no terminal to ask on: Replace the store, and lose * of its journal entries?*
  hint: *
  [2]
  $ bank journal check --head "$head" -q && ls -A bank | grep -c ediseal-store
  0
  [1]

After a restore nothing is sent, received or released, even by a gateway that was left running.

  $ bank store restore store.backup --yes && drop s/incoming/pay.edi <p && wait_until health_is store && get /health | jq -r .troubles.store
  restored the store, up to journal entry * of *
  nothing is sent or received until you have run `ediseal store recover`
  the store has been restored from a backup, and has not been recovered; run `ediseal store recover`; *
  $ { bank receive q -o twice; to_payer C 1 | bank send - -o twice; bank held release $waits -o twice; bank serve --spool s --listen off --until-idle; } 2>&1 | sort | uniq -c
  *4 ediseal: the store has been restored from a backup, and has not been recovered
  *4 hint: run `ediseal store recover`; until then, work could deliver a payment twice
  [5]
  $ bank status 2>&1 | grep -c 'store recover'; bank check 2>&1 | grep -c 'store recover'
  1
  1
  [1]
  $ bank store recover; bank store recover --no-revocations --spool in
  ediseal: the store may have forgotten revocations
  hint: *
  ediseal: in is not a gateway's spool
  [2]
  $ documented 2
  restored the store, *
  ...
  recovered the store, which has the journal up to entry * and has lost * more
  moved * counters past what was used
  noted * orders that may have been delivered or sent: a person decides if one comes again
  ...

What was delivered since is held, what was sent since needs --again, and the revocation stands.

  $ wait_until idle && wait_until is_healthy && holds 31 s/delivered && fates q -o twice && fates in/10 -o twice; fates stolen -o twice
  held
  repeat repeat repeat repeat repeat
  code 8
  [1]
  $ documented 3 | tail -n 2
  *PAYER*P *it may have been delivered before the store was restored
  *PAYER*Q *it may have been delivered before the store was restored
  $ bank held release $waits -o twice
  ediseal: it may have been released before the store was restored
  hint: *--again
  [1]
  $ to_payer C 1 | bank send - -o twice
  ediseal: message 1: it may have been sent before the store was restored
  hint: ask the partner; if it has not come, send it with --again
  [1]
  $ to_payer B 1 | drop s/outgoing/pay.edi && wait_until holds 1 s/rejected && head -n 1 s/rejected/*.txt
  from outgoing: message 1: it may have been sent before the store was restored
  $ bank held release "$(bank held list --json | jq .held[-1].entry)" -o q.second -q && to_payer C 1 | bank send - -o c.second --again -q

New work goes on, and no number is used twice: of a sequence, a receipt or a file.

  $ interchange R 1 | payer send - -o - -q | drop s/incoming/pay.edi && to_payer D 1 | drop s/outgoing/pay.edi && wait_until idle && holds 32 s/delivered && holds 2 s/secured
  $ cat s/secured/* s/receipts/* c c.second q.ack | segments | awk -F+ '/^USH.94W.1/ { print $12 } /^UNB.*AUTACK/ { print $6 }' | sort | uniq -d
  $ kill $gateway && wait $gateway && bank journal check -q

An old store that is simply copied back is noticed too, as is one that has lost its last commit.

  $ save() { if [[ $url ]]; then sql postgres "DROP DATABASE IF EXISTS old" 2>/dev/null; sql postgres "CREATE DATABASE old TEMPLATE $name"; else sqlite3 bank/store.sqlite '.backup old'; fi; }
  $ put_back() { if [[ $url ]]; then sql postgres "DROP DATABASE $name WITH (FORCE)" && sql postgres "CREATE DATABASE $name TEMPLATE old"; else rm -f bank/store.sqlite-{wal,shm} && cp old bank/store.sqlite; fi; }
  $ save && interchange S 1 | payer send - -o s1 -q && fates s1 -o s1.clean && put_back && bank receive s1 -o twice
  delivered
  ediseal: the store is older than its home, which has seen journal entry * at *: it was restored, or has lost commits
  hint: *
  [5]
  $ bank store recover --no-revocations -q && fates s1 -o twice
  held

The same copy again, after that recovery, and with entries of its own on top.

  $ put_back && new_key payer PAYER2 && bank cert import PAYER2.crt -q && bank receive s1 -o twice 2>/dev/null; echo $?; bank store recover --no-revocations -q && fates s1 -o twice
  5
  held

Only the spool has seen what the gateway delivered. It stops the commands as well.

  $ serve() { bank serve --spool s --listen off --until-idle -q 2>&1 | grep -v '^{'; return "${PIPESTATUS[0]}"; }
  $ save && interchange T 1 | payer send - -o t -q && cp t s/incoming && serve && put_back && cp t s/incoming && serve
  ediseal: the store is older than its spool, *
  hint: *
  [5]
  $ bank receive t -o twice
  ediseal: the store is older than its spool, *
  hint: *
  [5]
  $ bank store recover --no-revocations -q && serve && holds 33 s/delivered && bank held list | tail -n 1
  *PAYER*T *it may have been delivered before the store was restored

A store that has lost nothing but a revocation is noticed.

  $ interchange U 1 | payer sign - -o u --key PAYER2 -q && save
  $ ca revoke "$(ca list --json | jq -r '.certificates[-1].reference')" --reason compromised -q && ca crl -o ca.crl --force -q && bank cert import ca.crl -q
  $ put_back && bank receive u -o twice 2>/dev/null; echo $?; bank store recover --crl ca.crl -q && fates u -o twice
  5
  code 8
  [1]

If the store is lost with its witnesses, all that was signed until the recovery is held.

  $ interchange V 1 | payer send - -o v --key PAYER1 -q && bank store backup -o store.backup --force -q && fates v -o v.clean && rm -r bank/witness s
  delivered
  $ if [[ $url ]]; then sql $name 'DROP SCHEMA public CASCADE; CREATE SCHEMA public' 2>/dev/null; else rm bank/store.sqlite; fi; bank status
  ediseal: *
  hint: *ediseal store restore*
  [5]
  $ bank store restore store.backup -q && bank store recover --crl ca.crl | tail -n 1 && fates v -o twice
  not all that was lost is known, so each new message that was signed until * is held too
  held
  $ interchange W 1 | at '+1 minute' ediseal send - -o w --key PAYER1 --home payer -q && fates w -o w.clean && test ! -e twice
  delivered

A store that is damaged is moved aside by the restore.

  $ [[ $url ]] || { echo damage | dd of=bank/store.sqlite conv=notrunc status=none && bank store restore store.backup -q && ls bank/store.sqlite-damaged-* >/dev/null && bank store recover --crl ca.crl -q; }

A witness of a later version stops a recovery.

  $ bank store restore store.backup --yes -q && echo 'ediseal-witness 2' >bank/witness/.later && bank store recover --crl ca.crl -q
  ediseal: this program knows only version 1 of the witness's log
  hint: use the newer ediseal that wrote it
  [5]
