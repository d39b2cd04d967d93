The gateway on its spool folders.

  $ new_world && agree --ack && start_remote_token bank && use_remote_token bank && gateway_setting bank 'settle = 0' 'patience = 3'
  $ start_gateway bank --spool s && ls s | xargs
  delivered incoming outgoing receipts rejected secured work
  $ from_payer() { interchange "$@" | payer send - -o - -q; }
  $ to_payer() { interchange "$@" | sed s/+PAYER+BANK+/+BANK+PAYER+/; }

Both directions, with a partner's subfolder and the receipts.

  $ mkdir s/incoming/payer && from_payer A 3 | drop s/incoming/payer/a.edi && wait_until holds 1 s/receipts && find s -type f | sort
  s/delivered/payer/000000000001-a.edi
  s/receipts/payer/000000000001-a.edi
  ...
  $ payer receive s/receipts/payer/* -o /dev/null -q && to_payer B 2 | drop s/outgoing/b.edi && wait_until holds 1 s/secured
  $ payer receive s/secured/* -o b.edi --ack - -q | drop s/incoming/ack.edi && wait_until grep -q ack.edi bank.log && bank status --json | jq .unacknowledged_count
  0
  $ sed -n 2p bank.log
  {"time":"*","level":"info","event":"received","file":"payer/000000000001-a.edi","partner":"PAYER","delivered":3}

A file that the application drops again is delivered once.

  $ to_payer B 2 | drop s/outgoing/b.edi && wait_until holds 2 s/secured && payer receive s/secured/*4-b.edi -o no --json | jq .delivered
  0

A file is taken only when it is complete: not under a passing name, nor while it is open or lacks its end.

  $ from_payer C 1 >s/incoming/c.filepart && from_payer D 1 >d && from_payer E 1 >e && head -c 300 e >s/incoming/e.edi
  $ exec 7>s/incoming/d.edi && cat d >&7 && sleep 1 && ls s/incoming | xargs
  c.filepart d.edi e.edi payer
  $ exec 7>&- && tail -c +301 e >>s/incoming/e.edi && mv s/incoming/c.{filepart,edi} && wait_until holds 4 s/delivered && holds 0 s/rejected

A missing folder shows.

  $ mv s/outgoing away && wait_until health_is spool && mv away s/outgoing && wait_until is_healthy

A bad file is set aside with its reason, and stops nothing.

  $ echo 'SECRET words' >s/incoming/junk && to_payer F 1 | sed s/UNT+4/UNT+5/ | drop s/outgoing/f.edi && from_payer G 2 | sed s/G-2/SECRET/ | drop s/incoming/g.edi
  $ wait_until holds 3 s/rejected && cat s/rejected/*{f.edi,g.edi,junk}.txt && delivered s/delivered/*g.edi
  from outgoing: message 1, byte *: UNT says 5 segments, but there are 4
  hint: *
  message 2 of interchange G from PAYER: code 1: *
  from incoming: byte 0: no UNA, UNB or UNH: the input begins "SECRET words\x0A"
  hint: *
  G-1

While the token is away, work waits, and keeps its order.

  $ for n in {10..39}; do from_payer "N$n" 1 >n$n; done; cut_remote_token; for n in {10..39}; do drop "s/incoming/$((99 - n)).edi" <n$n; sleep 0.02; done
  $ wait_until health_is token && get /health -o /dev/null -w '%{http_code}\n' && get /metrics | grep -E '^ediseal_(token_up|backlog.*incoming)' && holds 3 s/rejected
  503
  ediseal_backlog_files{direction="incoming"} 30
  ediseal_token_up 0
  $ start_remote_token bank && wait_until holds 35 s/delivered && wait_until is_healthy && delivered s/delivered/*[0-9][0-9].edi | sort -c && holds 3 s/rejected

Certificates and partners are followed without a restart; a broken file leaves the old settings.

  $ new_key payer PAYER2 && bank cert import PAYER2.crt -q && from_payer H 1 | drop s/incoming/h.edi && wait_until holds 36 s/delivered
  $ bank partner add PAYER --signers 2 --force -q && from_payer I 1 | drop s/incoming/i.edi && wait_until holds 4 s/rejected
  $ cp bank/ediseal.toml good && echo nonsense >>bank/ediseal.toml && wait_until health_is configuration && from_payer J 1 | drop s/incoming/j.edi && wait_until holds 5 s/rejected
  $ cp good bank/ediseal.toml && kill -HUP $gateway && wait_until is_healthy

The page in a browser. A partner's text stays text, and no content shows anywhere.

  $ bank partner add PAYER --ack --receipt-hours 0 --force -q && to_payer K 1 | drop s/outgoing/k.edi && issue='--days 9' new_key payer SOON --person Brief && bank cert import SOON.crt -q
  $ interchange '<img src=x>' 1 | sed 's/+PAYER+/+<script>document.title=1<\/script>+/' | drop s/incoming/x.edi && wait_until holds 6 s/rejected && sleep 1
  $ browse --dump-dom >page && grep -o '<title>BANK[^<]*\|<h[23]>[^<]*\|>&lt;[a-z]*' page
  <title>BANK: ediseal gateway
  <h2>Partners: 1
  <h2>Problems, by cause
  <h3>Not sent, and set aside: 1
  <h3>Overdue receipts: 1
  <h3>Rejected by us, code 1: *: 1
  ...
  >&lt;script
  >&lt;img
  ...
  <h3>Certificates that end within 21 days: 1
  <h2>Messages a minute, on this node
  $ grep -c '<rect class="delivered"' page && { get /metrics; get /health; } | cat - page <(grep SECRET bank.log) | grep -cE '<script|<img|SECRET|BGM'
  1
  0
  [1]
  $ get / -X POST -d x -w '%{http_code}\n' && get / -H 'Host: rebound.example' -w '%{http_code}\n' && get /metrics | grep 'messages.*delivered'
  405
  421
  ediseal_messages_total{outcome="delivered"} 38
  $ ediseal serve --home bank --listen "${site#http://}" --spool s
  ediseal: cannot listen on 127.0.0.1:*
  hint: *
  [2]

A queue that waits is a trouble, until anyone empties it.

  $ mv s/secured away && touch s/secured && to_payer M 1 | drop s/outgoing/m.edi && wait_until health_is outgoing
  $ rm s/work/outgoing-*/*m.edi s/secured && mv away s/secured && wait_until is_healthy

A clean stop, and none of a wrong PIN's retries.

  $ kill $gateway && wait $gateway && tail -n 1 bank.log | jq -r .event
  stopped
  $ echo wrong-pin >wrong && ediseal serve --home payer --listen off --pin-file wrong -q
  ediseal: the PIN of PAYER was not accepted: *
  hint: *
  [4]
  $ ediseal serve --home payer --listen off --pin-file wrong --until-idle -q
  ediseal: the PIN of PAYER was not accepted: *
  hint: *
  [4]

systemd finds the unit sound, and rates its exposure low.

  $ sed "s|/usr/bin/ediseal|$(command -v ediseal)|; /^Documentation/d" "$project/packaging/ediseal.service" >ediseal.service
  $ systemd-analyze verify ./ediseal.service && systemd-analyze security --offline=true --threshold=20 ./ediseal.service | tail -n 1
  *Overall exposure level for ediseal.service: * OK*
