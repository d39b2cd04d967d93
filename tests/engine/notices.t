The gateway tells the application what becomes of each file, and lets the operator act.

  $ new_world && agree --ack --receipt-hours 0 && gateway_setting payer 'settle = 0' 'patience = 1' && mkdir -p s/outgoing/bank s/incoming
  $ serve() { ediseal serve --home payer --spool s --listen off --until-idle 2>>payer.log; }
  $ notices() { cat s/notices/* | jq -r '[.outcome, .file, .interchange, (.messages | length), .messages[0].code] | join(" ")' && rm s/notices/*; }
  $ entry() { payer status --json | jq "[.problems[] | select(.kind == \"$1\")][0].entry"; }

  $ payer partner set BANK --receipt-hours 1 -q && interchange A 2 >s/outgoing/bank/a.edi && serve && jq -c . s/notices/* && rm s/notices/*
  {"format":"ediseal-notice","version":1,"id":"*","outcome":"secured","time":"*","partner":"BANK","file":"bank/a.edi","spool_file":"bank/000000000001-a.edi","interchange":"A","repeat":false,"messages":[{"reference":"1","type":"PAYORD","entry":*,"code":0,"reason":""},*]}
  $ sed s/A-2/A-3/ s/secured/bank/*a.edi | bank receive - -o a.clean --ack s/incoming/a.ack -q 2>/dev/null; serve && notices
  accepted bank/a.edi A 1 0
  refused bank/a.edi A 1 1
  $ grep '"refused"' payer.log | jq -c '[.level, .partner, .interchange, .reference, .code, .entry > 0]'
  ["warning","BANK","A","2",1,true]

Without -o, a resend goes where the first file went. It is overdue once, and then accepted.

  $ payer partner set BANK --receipt-hours 0 -q && payer resend "$(entry refused)" | tail -n 1 && sleep 1 && serve && serve && notices
  resent 1 message into */s/secured/bank/000000000003-a.edi
  secured * A 1 0
  overdue bank/a.edi A 1 0
  $ bank receive s/secured/bank/*3-a.edi -o again.clean --ack s/incoming/again.ack -q && serve && notices && payer status --json | jq .problems_count
  accepted bank/a.edi A 1 0
  0

A file that cannot go is set aside, and goes once the cause is mended and it is retried.

  $ payer partner set BANK --receipt-hours 9 -q && payer partner suspend BANK -q && interchange B 1 >s/outgoing/bank/b.edi && serve && notices
  not sent bank/b.edi B 1 *
  $ payer status --json | jq -r '.problems[] | [.kind, .direction, .partner, .file] | join(" ")' && payer journal list --partner BANK --last 1 --json | jq -r '.entries[].kind'
  unsent outgoing BANK bank/000000000005-b.edi
  unsent
  $ unsent=$(entry unsent) && payer partner resume BANK -q && payer retry $unsent && serve && notices && holds 0 s/rejected && payer status --json | jq .problems_count
  put back bank/000000000005-b.edi
  the gateway takes 1 file again
  secured bank/b.edi B 1 0
  0
  $ payer retry $unsent
  ediseal: journal entry * is no open problem of something that was set aside
  hint: *
  [2]
  $ echo junk >s/incoming/junk && serve && rm s/rejected/*junk && payer retry --all && payer retry "$(entry rejected)"
  nothing is set aside
  ediseal: the file of journal entry * is not in */s/rejected
  hint: *
  [2]
  $ payer resolve "$(entry rejected)" --reason junk -q

Another payment under the same reference does not mend an unsent one. Nor does a retry take along
what a person has resolved.

  $ interchange X 1 | sed s/UNZ+1/UNZ+2/ >s/outgoing/x.edi && serve && interchange X 1 | sed s/EUR/CZK/ >s/outgoing/y.edi && serve && rm s/notices/*
  $ payer resolve "$(entry unsent)" --reason miscounted && interchange Z 3 | sed s/+PAYER+BANK+/+BANK+PAYER+/ >s/incoming/z.edi && serve
  resolved 1 problem
  $ payer resolve "$(entry rejected)" --reason withdrawn -q && payer retry "$(entry rejected)"
  ediseal: the file of journal entry * also holds entry *, which a person has resolved
  hint: *
  [2]
  $ payer resolve "$(entry rejected)" --alike --reason unsigned && rm -r s/rejected/* && bank receive s/receipts/*z.edi -q 2>/dev/null; true
  resolved 2 problems

Files that lack only the partner's certificate wait in their order, and hold up nobody else.

  $ new_party OTHER && payer partner add OTHER --cipher aes256 -q && for name in C D; do interchange $name 1 | sed s/+BANK+/+OTHER+/ >s/outgoing/$name.edi; sleep 0.05; done
  $ interchange E 1 >s/outgoing/E.edi && serve && serve && notices | sort && holds 0 s/rejected
  delayed C.edi C 1 0
  secured E.edi E 1 0
  $ start_gateway payer --spool s && sleep 1 && is_healthy >/dev/null && get /metrics >metrics && promtool check metrics <metrics && grep 'OTHER\|open_problems [0-9]' metrics
  ediseal_partner_oldest_waiting_file_seconds{partner="OTHER"} *
  ediseal_open_problems 2
  ediseal_problems{kind="certificate",partner="OTHER"} 1
  ediseal_problems{kind="unsent",partner="OTHER"} 1
  $ get / | grep -o 'class="state [a-z]*\|<b>2 problem[^<]*\|partner?address=OTHER' | uniq && get '/partner?address=OTHER' | grep -o '<h[13]>[^<]*' && get '/partner?address=NOBODY'
  class="state bad
  <b>2 problems need a person, with 1 partner:
  partner?address=OTHER
  <h1>PAYER: partner OTHER
  <h3>Not sent, for lack of the partner&#39;s certificate: 1
  <h3>No valid certificate: 1
  there is no such partner
  $ payer resolve "$(entry unsent)" --reason withdrawn
  ediseal: the file of journal entry * waits in its queue, and would still go
  hint: *
  [2]
  $ payer cert import OTHER1.crt -q && wait_until holds 2 s/notices && notices && wait_until is_healthy && get / | grep -o 'All is well'
  secured C.edi C 1 0
  secured D.edi D 1 0
  All is well

Files that overtake each other are no warning.

  $ for name in F G; do interchange $name 1 | sed s/+PAYER+BANK+/+BANK+PAYER+/ | bank send - -o $name.edi -q; done
  $ drop s/incoming/G.edi <G.edi && wait_until holds 1 s/delivered && drop s/incoming/F.edi <F.edi && wait_until grep -q '[0-9]-F.edi' payer.log && grep '[FG].edi' payer.log | jq -r .level
  info
  info
  $ kill $gateway && wait $gateway

Wherever the gateway is killed, each notice appears once and whole, though the application takes them.

  $ mkdir taken && for ((step = 1; step <= 60; step += 2)); do
  >   interchange "K$step" 1 >s/outgoing/k$step.edi
  >   sabotaged kill $step ediseal serve --home payer --spool s --listen off --until-idle -q
  >   for round in 1 2; do for file in s/notices/*; do mv "$file" "taken/$step-$round-${file##*/}"; done; ((round == 2)) || serve; done
  > done 2>/dev/null; cat taken/* | jq -r .interchange | sort | uniq -c | awk '{ print $1 }' | uniq -c | xargs
  30 1

The alert rules fire as they should, and name only metrics that exist.

  $ promtool test rules "$project/tests/engine/alerts.yml" | xargs
  Unit Testing: *SUCCESS
  $ grep -o 'ediseal_[a-z_]*' "$project/packaging/alerts.yml" | sort -u | while read -r name; do grep -q "^# TYPE ${name%_bucket} " metrics || echo "$name"; done
