The journal, and evidence for a third party.

  $ new_world && payer partner add BANK --ack --cipher aes256 -q
  $ payer send pay.edi -o sent.edi -q && payer journal export PAY0001/1 -o early.json | head -n 1
  wrote message 1 of interchange PAY0001, which has no receipt, to early.json
  $ bank receive sent.edi -o clean.edi --ack ack.edi -q && payer receive ack.edi -o /dev/null -q
  $ payer journal list --json | jq -r '.entries[] | "\(.entry) \(.kind) \(.detail)"'
  1 event trusted the CA CA under the profile 94w, fingerprint *
  2 event rechecked the certificates: 1 of 1 are valid
  3 event generated the key PAYER1, with 0 backups
  4 event certificate CA-000002 of PAYER: added, *
  5 event certificate CA-000003 of BANK: added, *
  6 event set the partner BANK: ack=true cipher=aes256*
  7 sent aes256 for certificate CA-000003, session key on the token
  8 receipt-received 
  9 acknowledged fingerprint by SHA-256
  $ payer journal show 7 -o - -q | codes bank verify -
  codes 0

Either party proves the exchange to someone who has only the CA's fingerprint, also years later.

  $ payer journal export 7 -o payer.json -q && bank journal export PAY0001/1 -o bank.json -q
  $ judge() { at '5 years' ediseal journal verify "$@" --fingerprint "$(fingerprint root.crt)"; }
  $ judge payer.json -o proven.edi
  evidence, checked as of the times that its signatures state
  message 1 (PAYMUL) of interchange PAY0001: good, signed by PAYER with certificate CA-000002
  message 1 (AUTACK) of interchange AUTACK0001: good, signed by BANK with certificate CA-000003
    message 1 of interchange PAY0001 was accepted; its SHA-256 fingerprint matches
  $ cmp proven.edi clean.edi && codes judge bank.json
  codes 0 0
  $ ediseal journal verify bank.json --fingerprint "$(fingerprint BANK1.crt)"
  ediseal: no CA in the bundle has that fingerprint
  [1]
  $ judge bank.json --min-key-bits 3072
  ediseal: the CA's key, RSA-2048, is too small
  hint: *
  [1]

A bundle with a changed message, with another message, or that claims weak algorithms.

  $ with_message() { jq --arg text "$(base64 -w0)" '.message = $text' payer.json >changed.json; }
  $ payer journal show 7 -o - -q | sed s/12000/92000/ | with_message && codes judge changed.json
  codes 1 12
  [1]
  $ sed s/12000/92000/ pay.edi | payer sign - -o - -q | with_message && codes judge changed.json
  codes 0 12
  [1]
  $ jq '.settings.padding = "raw"' payer.json | judge -
  ediseal: the bundle rests on algorithms that can be broken
  hint: *
  [1]
  $ jq '.version = 2' payer.json | judge -
  ediseal: standard input: this program knows only version 1 of ediseal-evidence
  hint: *
  [3]
  $ payer journal export 4 -o x.json
  ediseal: the journal has no sent or delivered message "4"
  hint: *
  [2]

Any change to the journal shows.

  $ head=$(payer journal check --json | jq -r .head) && payer journal check --head "$head"
  the chain of 9 entries holds
  head: *
  $ after() { rm -rf copy; cp -r payer copy; sqlite3 copy/store.sqlite "$1"; ediseal journal check --home copy "${@:2}"; }
  $ after "UPDATE journal SET code = 1 WHERE id = 7"
  the journal is BROKEN: entry 7 has been changed
  [1]
  $ after "DELETE FROM journal WHERE id = 3"
  the journal is BROKEN: entry 3 is missing
  [1]
  $ after "UPDATE evidence SET bytes = replace(bytes, '12000', '92000')"
  the journal is BROKEN: entry 7 has lost its evidence, or that has been changed
  [1]
  $ after "DELETE FROM journal WHERE id = 7"
  the journal is BROKEN: entry 7 is missing
  [1]
  $ after "DELETE FROM journal WHERE id = 9; UPDATE counters SET last = 8 WHERE name = 'journal'" --head "$head"
  the journal is BROKEN: no entry has the noted hash: *
  [1]
