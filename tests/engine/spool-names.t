The names of the gateway's results, and inboxes in subfolders.

  $ new_world && agree --ack && gateway_setting bank 'settle = 0' 'names = "numbered"' && mkdir -p s/{incoming,outgoing}
  $ names() { sed -i "s/^names = .*/names = \"$1\"/" bank/ediseal.toml; }
  $ serve() { bank serve --spool s --listen off --until-idle -q; }
  $ arrive() { mkdir -p "$(dirname "s/incoming/$2")" && interchange "$1" 1 | payer send - -o "s/incoming/$2" -q; }
  $ to_payer() { interchange "$@" | sed s/+PAYER+BANK+/+BANK+PAYER+/; }
  $ collect() { for folder; do find "s/$folder" -type f -print -delete | sort; done; }

An inbox may lie at any depth, and the results lie in the same subfolders.

  $ arrive A as2/payer/inbox/a.edi && mkdir -p s/outgoing/to/payer && to_payer B 1 >s/outgoing/to/payer/b.edi
  $ sleep 0.1 && serve && collect delivered receipts secured
  s/delivered/as2/payer/inbox/000000000001-a.edi
  s/receipts/as2/payer/inbox/000000000001-a.edi
  s/secured/to/payer/000000000002-b.edi

With `keep`, names stay as they are. Only under `rejected` do they get their number.

  $ names keep && arrive C 'payer/100%2F é.edi' && serve && collect delivered receipts
  s/delivered/payer/100%2F é.edi
  s/receipts/payer/100%2F é.edi
  $ interchange D 1 >s/incoming/d.edi && serve 2>/dev/null; collect rejected receipts
  s/rejected/000000000004-d.edi
  s/rejected/000000000004-d.edi.txt
  ...

A name that is still taken is not overwritten. The same bytes under the same name go out again.

  $ for n in 1 2; do arrive E$n e.edi && serve; done; delivered s/delivered/e.edi && collect delivered
  E1-1
  s/delivered/e-000000000006.edi
  s/delivered/e.edi
  $ for n in 1 2; do to_payer F 1 >s/outgoing/f.edi && serve && collect secured; done
  s/secured/f.edi
  s/secured/f.edi

Two files of one name in one batch are told apart too. These were queued in the plain form.

  $ queue=$(echo s/work/outgoing-*) && to_payer G1 1 >"$queue/000000000101-sub%g.edi" && to_payer G2 1 >"$queue/000000000102-sub%g.edi"
  $ serve && collect secured
  s/secured/sub/g-000000000102.edi
  s/secured/sub/g.edi

With `oftp`, a name has at most 26 characters of OFTP's set.

  $ names oftp && to_payer H 1 >'s/outgoing/payments of may_ø 1.edi' && serve && collect secured
  s/secured/000000000009--MAY----1.EDI

If even a unique name is taken, the queue waits until it is free.

  $ collect receipts >/dev/null; echo foreign >s/delivered/000000000010-I.EDI && arrive I i.edi && start_gateway bank --spool s && wait_until health_is incoming
  $ holds 0 s/rejected && mv s/delivered/*I.EDI foreign && wait_until holds 1 s/receipts && cat foreign && delivered s/delivered/*I.EDI
  foreign
  I-1
  $ kill $gateway && wait $gateway && collect delivered >/dev/null

A job that was killed at any step delivers once, even if the setting has changed by the next start.

  $ collect receipts >/dev/null; for step in {1..40..3}; do
  >   names keep && arrive K$step k.edi && sleep 0.05 && (sabotaged kill $step ediseal serve --home bank --spool s --listen off --until-idle -q; true) 2>/dev/null
  >   names oftp && serve 2>/dev/null
  > done; delivered s/delivered/*.[eE]* | sort | uniq -u | wc -l && holds 14 s/delivered && holds 0 s/rejected
  14

A held message that is released gets a name within OFTP's limits too.

  $ collect delivered receipts >/dev/null; bank partner set PAYER --repeats hold -q && interchange K1 1 | payer send - -o s/incoming/again.edi --again -q 2>/dev/null && serve 2>/dev/null
  $ bank held release "$(bank held list --json | jq '.held[0].entry')" --again -q && collect delivered receipts | sed 's/[0-9]\+/N/g'
  s/delivered/N-HN
  s/receipts/N-HN

Folders whose names leave no room for the file's are a trouble, and the file stays.

  $ long=$(printf 'x%.0s' {1..120}) && arrive L "$long/$long/l.edi" && start_gateway bank --spool s && wait_until health_is spool
  $ get /health | jq -r .troubles.spool
  x*/l.edi is not taken, since the names of its folders are too long

  $ names short && bank status
  ediseal: *names must be "numbered", "keep" or "oftp"
  [2]
