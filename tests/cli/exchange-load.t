Many messages, and many processes.

  $ new_world && payer partner add BANK --ack -q

Concurrent senders never share a number, and concurrent receivers deliver each message once.

  $ for i in {1..8}; do interchange P$i 5 | payer send - -o p$i.edi -q & done; wait
  $ cat p?.edi | segments | grep ^USH | cut -d+ -f12 | sort -n | cmp - <(seq 40)
  $ for i in {1..8}; do for copy in a b; do bank receive p$i.edi -o got$i$copy.edi -q & done; done; wait
  $ delivered got*.edi | sort | uniq -c | awk '{ print $1 }' | uniq -c
       40 1
  $ bank status --json | jq .missing_count
  0

Above 9,999 references the receipt is split.

  $ interchange BIG 10001 | payer send - -o big.edi -q && bank receive big.edi -o big.clean --ack big.ack -q
  $ segments big.ack | grep -E '^(UNB|UNH|USX|UNZ)' | cut -c1-3 | uniq -c
        1 UNB
        1 UNH
     9999 USX
        1 UNH
        2 USX
        1 UNZ
  $ payer receive big.ack -o /dev/null -q && payer status --json | jq .unacknowledged_count
  40
