The gateway is killed at each step that changes a file, while it works on one batch with the files of
two partners. Transfer software takes all that appears, even under a hidden name.

  $ new_world && new_party OTHER && bank cert import OTHER1.crt -q && agree --ack && ediseal partner add BANK --ack --home other -q
  $ gateway_setting bank 'settle = 0' 'patience = 0' 'lanes = 1' 'listen = "off"' && mkdir -p bank/spool/{incoming,outgoing}
  $ for n in 1 2; do
  >   interchange P$n 1 | payer send - -o bank/spool/incoming/p$n -q
  >   interchange O$n 1 | sed s/+PAYER+/+OTHER+/ | ediseal send - -o bank/spool/incoming/o$n --home other -q
  >   interchange B$n 1 | sed s/+PAYER+BANK+/+BANK+PAYER+/ >bank/spool/outgoing/b$n
  > done; echo junk >bank/spool/incoming/junk && cp -a bank start
  $ take() { for folder in delivered receipts secured rejected; do mkdir -p taken/$folder; find bank/spool/$folder -type f -exec mv --backup=numbered -t taken/$folder {} + 2>/dev/null; done; true; }
  $ outcome() {
  >   (cd taken && find . -type f -name '.*' && find . -type f | cut -d/ -f2 | sort | uniq -c)
  >   delivered taken/delivered/* | sort -s -k1.1,1.1 && delivered taken/secured/*
  >   grep -L "UNZ+[^']*'$" taken/{delivered,receipts,secured}/*
  >   sqlite3 bank/store.sqlite "SELECT COUNT(*) FROM journal WHERE kind IN ('sent', 'resent', 'delivered')"
  >   find bank/spool/{incoming,outgoing,work/*} -type f
  > }
  $ for ((step = 1; ; step++)); do
  >   rm -rf bank taken struck && cp -a start bank
  >   (SABOTAGE_JOIN=1 sabotaged kill $step ediseal serve --until-idle --home bank) 2>/dev/null; take
  >   bank serve --until-idle 2>/dev/null || echo "step $step: the second run failed"; take
  >   outcome | xargs >>outcomes
  >   [[ -e struck ]] || break
  > done 2>&1 | grep -v Killed; (($(wc -l <outcomes) > 40))

Each message has one result, which is whole and in its order. Only the reason for a file that is set
aside may be written twice.

  $ sed 's/[23] rejected/rejected/' outcomes | sort -u
  4 delivered 4 receipts rejected 2 secured O1-1 O2-1 P1-1 P2-1 B1-1 B2-1 6
