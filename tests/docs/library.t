The examples of the library's guide work with real homes, and agree with the program.

  $ new_world && payer partner add BANK --ack -q && mkdir out in answers
  $ exchange() { "$tools/library_exchange" "$1" "$2" pin "${@:3}"; }
  $ kinds() { ls "$1" | cut -d. -f2 | xargs; }

The guide shows the very lines of the first example.

  $ awk '/^```/ { inside = $0 == "```cpp" && !seen++; next } inside' "$project/docs/library.md" >shown && grep -c sign shown
  3
  $ sed 's/^  //' "$project/docs/examples/library/example.cpp" | grep -vxFf - shown
  [1]

What the library signs, the program verifies, and both give out the same bytes.

  $ "$tools/library_example" payer bank pin pay.edi signed.edi
  message 1 is signed by PAYER
  $ bank verify signed.edi -o clean.edi -q
  $ "$tools/library_in_memory" root.crt PAYER1.crt PAYER <signed.edi | cmp - clean.edi
  $ "$tools/library_in_memory" root.crt PAYER1.crt BANK <signed.edi
  a message is rejected: *
  [1]

A payment goes to the bank, and its receipt comes back.

  $ exchange send payer pay.edi out
  PAYMUL 1 is good
  $ exchange receive bank out/* in && kinds in
  PAYMUL 1 is good
  delivered receipts
  $ cmp in/*.delivered clean.edi
  $ exchange receive payer in/*.receipts answers && ls answers
  AUTACK * is good
    our message 1: accepted
  $ find payer/parcels bank/parcels -type f

The program knows what the library has sent and delivered.

  $ payer send pay.edi --resend -o resent.edi -q && cmp resent.edi out/*
  $ bank receive resent.edi -o twice.edi --json | jq -c '[.delivered, .messages[0].duplicate]'
  [0,true]

Wherever a kill strikes the receiving program, its next run ends with the payment delivered once.

  $ interchange KILLED 1 | payer send - -o killed.edi -q && mv bank before
  $ for ((step = 1; step < 99; step++)); do
  >   rm -rf bank in struck && cp -a before bank && mkdir in
  >   (SABOTAGE_JOIN=1 sabotaged kill $step "$tools/library_exchange" receive bank pin killed.edi in; :) &>/dev/null
  >   exchange receive bank killed.edi in >log 2>&1 || cat log
  >   [[ $(cat in/*.delivered | grep -o KILLED-1) == KILLED-1 ]] || echo "not once after step $step"
  >   [[ -e struck ]] || break
  > done; ((step > 5 && step < 99))
