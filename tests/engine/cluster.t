Two nodes on PostgreSQL take 10,000 messages, while they are killed, the database crashes and the
token is cut off. Half of the messages come in, and half go out.

  $ new_world && agree --ack && interchange OLD 1 | payer send - -o - -q | bank receive - -o old.edi --ack - -q | payer receive - -q
  $ start_postgres && url=$(database bank) && head=$(bank journal check --json | jq -r .head)

The home moves, and its old store takes no more.

  $ cp -r bank stale && bank store move "$url" && bank journal check --head "$head" -q && bank cert list --json | jq '.certificates | length'
  moved the store, with * journal entries whose chain holds
  store.sqlite stays as a copy, and takes no more changes
  3
  $ cp bank/store.sqlite stale/ && ediseal cert recheck --home stale
  ediseal: *the store has moved to PostgreSQL
  [5]
  $ payer store move "$url"
  ediseal: that database already holds another journal
  hint: *
  [2]
  $ start_remote_token bank && use_remote_token bank && gateway_setting bank 'settle = 0' && mkdir second && cp bank/ediseal.toml second/
  $ mkdir -p s/incoming s/outgoing in out && for n in {100..199}; do
  >   interchange "I$n" 50 | payer send - -o in/$n.edi -q && interchange "O$n" 50 | sed s/+PAYER+BANK+/+BANK+PAYER+/ >out/$n.edi
  > done
  $ declare -gA node && restart() { [[ -z ${node[$1]:-} ]] || { kill -KILL ${node[$1]}; wait ${node[$1]}; }; cat "$1.log" >>all.log; start_gateway "$1" --spool s && node[$1]=$gateway; }
  $ feed() { for ((n = $1; n < $1 + 5; n++)); do drop s/incoming/$n.edi <in/$n.edi && drop s/outgoing/$n.edi <out/$n.edi; done; }
  $ RANDOM=7 && { restart bank; restart second; for round in {0..19}; do
  >   feed $((100 + round * 5)) && sleep 0.$((RANDOM % 3 + 1))$((RANDOM % 10))
  >   case $((round % 5)) in
  >     0 | 3) restart bank ;;
  >     1) restart second ;;
  >     2) crash_postgres; ((round != 7)) || wait_until grep -q '"waiting".*PostgreSQL' bank.log second.log; start_postgres ;;
  >     4) cut_remote_token; ((round == 9)) && wait_until grep -q '"waiting".*CKR_\|no token' bank.log second.log || sleep 0.3; start_remote_token bank ;;
  >   esac
  > done; } 2>/dev/null
  $ idle() { for name in bank second; do kill -0 ${node[$name]} || restart $name; done; holds 0 s/incoming && holds 0 s/outgoing && holds 0 s/work; }
  $ for _ in {1..8}; do wait_until idle &>/dev/null && break; done; idle

Each message was delivered once and in order, and each receipt matches, on both sides.

  $ delivered s/delivered/* | cmp - <(for n in {100..199}; do interchange "I$n" 50 | delivered; done) && holds 0 s/rejected
  $ cat $(printf '%s\n' s/secured/* s/receipts/*) | payer receive - -o got.edi --ack ack.edi --json 2>/dev/null | jq -c '[.ok, .delivered, ([.messages[] | select(.duplicate)] | length)]'
  [true,5000,0]
  $ delivered got.edi | cmp - <(delivered out/*) && drop s/incoming/ack.edi <ack.edi && wait_until idle
  $ for home in payer bank; do ediseal status --home $home --json | jq -c '[.unacknowledged_count, .rejected_count, .refused_count, .missing_count]'; done
  [0,0,0,0]
  [0,0,0,0]

No sequence number repeats, the chain holds, both nodes have worked, and work did have to wait.

  $ cat s/secured/* s/receipts/* | segments | awk -F+ '/^USH.94W.1/ { print $12 }' | sort -n | uniq | sed -n '1p; $p; $=' | xargs
  2 5101 5100
  $ bank journal check -q && sql bank "SELECT COUNT(*) FROM journal WHERE kind IN ('sent', 'delivered')"
  10001
  $ cat bank.log second.log >>all.log && grep -q '"waiting".*PostgreSQL' all.log && grep -q '"waiting".*CKR_\|no token' all.log

A reference that PostgreSQL cannot index sets its file aside, and does not hold up the partner.

  $ mkdir -p late/incoming && interchange "$(openssl rand -hex 1700)" 1 >late/incoming/1.edi && interchange AFTER 1 | payer send - -o late/incoming/2.edi -q
  $ ediseal serve --home bank --spool late --listen off --until-idle -q 2>/dev/null && cat late/rejected/*.txt && delivered late/delivered/*
  from incoming: a reference or an address is too long for the store
  AFTER-1
