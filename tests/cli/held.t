A person decides on what is held.

  $ new_world && agree --ack --repeats hold
  $ last_held() { bank held list --json | jq '.held[-1].entry'; }
  $ awaited() { payer status --json | jq -r --arg name "$1" '[.unacknowledged[] | select(.interchange == $name)] | length'; }
  $ hold() { interchange "$1" 1 >$1 && payer send $1 -o $1.sent -q "${@:2}"; bank receive $1.sent -q 2>/dev/null; entry=$(last_held); }

It shows in the list and in `status`, and only once however often it comes.

  $ bank held list --json | jq -c .held
  []
  $ hold A && bank receive A.sent -q 2>/dev/null; bank held list
  ENTRY *TIME *PARTNER *INTERCHANGE *REFERENCE *TYPE *WAITS FOR *DETAIL
  *PAYER*A*1*PAYORD*person*there is no output for it*
  $ bank status 2>&1 | grep 'held'
  ...
  ediseal: warning: a person must decide on 1 message: see `ediseal held list`
  ...

A release needs a free file, and a held entry.

  $ bank held release $entry
  ediseal: a released message must reach a file
  hint: name one with -o
  [2]
  $ bank held release $entry -o /dev/null 2>&1 | head -n 1; bank held release $entry -o A 2>&1 | head -n 1; bank held release $entry -o x --ack x
  ediseal: a released message must reach a file
  ediseal: *A already exists
  ediseal: *x is named for two purposes
  [2]
  $ bank held release 1 -o x; bank held refuse 9999
  ediseal: journal entry 1 is not held
  hint: `ediseal held list` shows what is
  ediseal: journal entry 9999 is not held
  hint: *
  [2]

It gives the message and its receipt, once. The journal says who decided, and why.

  $ bank held release $entry -o A.clean --ack A.ack --reason 'by phone' && cmp A A.clean && payer receive A.ack -q && awaited A
  released entry * into A.clean
  wrote its receipt to A.ack
  0
  $ bank held release $entry -o A.clean --ack A.ack
  already done: an earlier run released entry * into A.clean
  $ bank held release $entry -o twice; bank held refuse $entry
  ediseal: journal entry * is no longer held: it has been delivered
  ediseal: journal entry * is no longer held: it has been delivered
  [2]
  $ bank journal list --interchange A --json | jq -r '.entries[] | select(.kind == "delivered") | .detail'
  held, and released by *: by phone
  $ bank receive A.sent -o twice --ack A.ack2 --json | jq .messages[0].duplicate
  true

Its evidence holds.

  $ bank journal export A/1 -o A.json -q && codes ediseal journal verify A.json --fingerprint "$(fingerprint root.crt)"
  codes 0 0

Without --ack, the receipt comes with the next resend.

  $ hold B && bank held release $entry -o B.clean && bank receive B.sent --ack B.ack -q && payer receive B.ack -q && awaited B
  released entry * into B.clean
  its sender gets the receipt when it sends the message again
  0

A refusal is told to the sender, and stands if the message comes again.

  $ hold C && bank held refuse $entry --ack C.ack --reason 'paid on 3 May' && payer receive C.ack >/dev/null
  refused entry *
  wrote its receipt to C.ack
  ediseal: warning: C.ack: message 1 of interchange C was REJECTED by its recipient, code 13: *
  $ bank receive C.sent -o twice --ack C.ack2 -q
  message 1 (PAYORD) of interchange C: REJECTED, code 13: it was held (journal entry *), and a person has refused it
  [1]
  $ bank held release $entry -o twice
  ediseal: journal entry * is no longer held: it has been refused
  [2]

No refusal is written for a signature that was delivered under another type.

  $ sed s/PAYORD/PAYEXT/ A.sent | bank receive - -o twice -q 2>/dev/null; bank held refuse "$(last_held)" --ack untrue && test ! -e untrue
  refused entry *

If the order was delivered while it was held, a release needs --again.

  $ hold D && payer send D -o D.anew --again -q && bank receive D.anew -o D.clean --ack D.ack -q && bank held release $entry -o twice
  ediseal: since it was held, the same order has been delivered (journal entry *)
  hint: refuse it; or if it is a further payment, release it with --again
  [1]
  $ bank held release $entry -o D.second --again -q && cmp D D.second

A certificate may end while its message is held, but not be revoked.

  $ issue='--days 2' new_key payer BRIEF && bank cert import BRIEF.crt -q && hold E --key BRIEF
  $ at '+3 days' ediseal held release $entry -o E.clean --home bank -q && cmp E E.clean
  $ hold F --key BRIEF && ca revoke "$(ca list --json | jq -r '.certificates[-1].reference')" --reason compromised -q && ca crl -o ca.crl -q
  $ bank cert import ca.crl -q 2>/dev/null; payer cert import ca.crl -q 2>/dev/null; bank held release $entry -o twice
  ediseal: since it was held, *revoked*
  hint: refuse it, and have the partner send it anew
  [1]
  $ bank held refuse $entry -q

Enciphered messages, groups and signed envelopes come out as `receive` would give them.

  $ agree --ack --cipher aes256 && hold G && bank held release $entry -o G.clean --ack G.ack -q && cmp G G.clean && payer receive G.ack -q && awaited G
  0
  $ for level in message group interchange; do
  >   agree --ack --profile iso-2002 --level $level && grouped $level 1 >$level && payer send $level -o $level.sent -q
  >   bank receive $level.sent -q 2>/dev/null; bank held release "$(last_held)" -o $level.clean -q && cmp $level $level.clean
  >   bank receive $level.sent -o twice --ack $level.ack -q && payer receive $level.ack -q && awaited $level
  > done | xargs
  0 0 0

What waits for its AUTACK can only be refused.

  $ agree --profile iso-2002 --detached signature && iso H 1 | payer send - -o H.sent --autack H.autack -q && bank receive H.sent -o twice -q
  $ entry=$(last_held) && bank held list --json | jq -r '.held[].waits_for' && bank held release $entry -o twice
  AUTACK
  ediseal: journal entry * waits for its AUTACK, and nothing shows yet who sent it
  hint: ask the partner for the AUTACK, or refuse it
  [1]
  $ bank held refuse $entry -q && bank receive H.autack -o twice -q 2>/dev/null; bank held list --json | jq -c .held
  []

The gateway's messages go to its folders, while it runs.

  $ agree --ack --repeats hold --tests apart && gateway_setting bank 'settle = 0' && start_gateway bank --spool s && mkdir s/incoming/payer
  $ anew() { payer send $1 -o - --again -q | drop s/incoming/payer/$1.edi && wait_until grep -q "$1.edi.*held" bank.log && entry=$(last_held); }
  $ anew A && holds 0 s/delivered && holds 0 s/receipts && bank held refuse $entry
  refused entry *
  wrote its receipt to */s/receipts/payer/*-A-held*.edi
  $ anew B && bank held release $entry && cmp B s/delivered/payer/*
  released entry * into */s/delivered/payer/*-B-held*.edi
  wrote its receipt to */s/receipts/payer/*-B-held*.edi
  $ cat s/receipts/payer/* | payer receive - --json 2>/dev/null | jq -c '[.messages[].receipts[].answer]'
  [13,0]
  $ rm s/delivered/payer/* && bank held release $entry -q && holds 0 s/delivered
  $ kill $gateway && wait $gateway && bank journal check -q && test ! -e twice

A message that was changed in the store is not released.

  $ hold I && sqlite3 bank/store.sqlite "UPDATE evidence SET bytes = CAST(replace(CAST(bytes AS TEXT), '9:1:', '9:7:') AS BLOB) WHERE entry = $entry"
  $ bank held release $entry -o twice
  ediseal: the stored message 1 has been changed since it was verified
  [1]
