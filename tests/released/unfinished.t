Work in which release dc09977 was killed is finished by today's programs, exactly once.

  $ source "$project/tests/released/load.sh" && load_release dc09977
  $ entries() { "$1" journal list --interchange "$2" --json | jq -r '[.entries[].kind] | join(" ")'; }

The command `receive` had committed, and had handed over neither the message nor its receipt.

  $ ls bank/inbox && status_of bank | jq '.unfinished | length'
  2
  $ again() { bank receive wire/KILLED.edi -o bank/inbox/KILLED.edi --ack bank/inbox/KILLED.ack --json | jq .already_done; }
  $ again && ls -A bank/inbox && cmp bank/inbox/KILLED.edi plain/KILLED.edi
  true
  KILLED.ack
  KILLED.edi
  $ status_of bank | jq -c .unfinished && entries bank KILLED
  []
  delivered sequence

Each gateway had committed its first file without handing it over, and had not begun its second.

  $ files() { (cd "$1/spool" && find . -type f ! -path '*/.witness/*' ! -path './notices/*' | sort); }
  $ serve() { "$1" serve --until-idle -q 2>/dev/null; }
  $ cat bank/spool/receipts/.ediseal-* >staged.ack && serve bank && files bank
  ./delivered/000000000001-IN1.edi
  ./delivered/000000000002-IN2.edi
  ./receipts/000000000001-IN1.edi
  ./receipts/000000000002-IN2.edi
  $ cat bank/spool/delivered/* | cmp - <(cat plain/IN[12].edi) && cmp staged.ack bank/spool/receipts/*IN1.edi
  $ entries bank IN1 && status_of bank | jq -c '[.missing[] | [.first, .last]]'
  delivered
  [[17,18]]
  $ cat payer/spool/secured/.ediseal-* >staged.edi && serve payer && files payer
  ./secured/000000000001-OUT1.edi
  ./secured/000000000002-OUT2.edi
  $ cmp staged.edi payer/spool/secured/*OUT1.edi && entries payer OUT1
  sent overdue

The gateways go on with those files, and number them after the release's. The file that was delivered
from the spool comes again, and only gets its receipt.

  $ mkdir taken && mv bank/spool/delivered/* taken
  $ mv payer/spool/secured/* bank/spool/incoming && cp wire/IN1.edi bank/spool/incoming && serve bank
  $ delivered taken/* bank/spool/delivered/* | sort | xargs && ls bank/spool/receipts | cut -c12 | xargs
  IN1-1 IN2-1 OUT1-1 OUT2-1
  1 2 3 4 5
  $ mv bank/spool/receipts/* bank/inbox/KILLED.ack payer/spool/incoming && serve payer
  $ status_of payer | jq -c '[.unacknowledged[].interchange]'
  ["GAP","AWAITED","HELD","VOUCHED"]
  $ chain_holds payer && chain_holds bank
