Files that are within all limits, and try to multiply two costs, are judged in 64 MiB of memory.
`ci/bench cost` measures them at larger sizes.

  $ new_world && source "$support/costly.sh" && agree --profile iso-2002 --ack

`small` gives the last line that a command prints, and says if its peak was too high.

  $ small() { (ulimit -d 262144 -t 20 && /usr/bin/time -f %M -o peak ediseal "$@" 2>/dev/null | tail -n 1); (($(tail -n 1 peak) < 65536)) || echo "too much: $(tail -n 1 peak) KiB"; }

Security segments of tiny values, and groups of tiny segments.

  $ tiny_values 6 | small verify - --home bank
  rejected 6 of 6 messages
  $ tiny_segments 5 | small verify - --home bank
  rejected 5 of 5 messages

Text between interchanges does not pile up in the queue, nor do the verdicts on what CIPHERs hide.

  $ outside_text 70 | small verify - --home bank
  rejected 70 of 70 messages
  $ agree --profile iso-2002 --cipher aes256 && many_groups 260 | payer encrypt - -o hidden.edi -q
  $ small receive hidden.edi -o hidden.out --home bank -q && agree --profile iso-2002 --ack

A report, a journal entry and a refusal repeat only a short part of a header.

  $ outer_headers 2 | bank verify - --json | jq -c '.messages[1] | [.reason, .signers[0].sequence, .signers[0].certificate] | map(length < 1100)'
  [true,true,true]
  [1]
  $ long_links 1 | bank receive - -o links.out --ack links.ack -q 2>/dev/null; (($(wc -c <links.ack) < 3000))

A receipt finds each of more than 1,000 messages that share their references.

  $ copies 1100 "UNH+1+GENRAL:D:96A:UN'BGM++#'UNT+3+1'" | enveloped 1100 SAME | payer send - -o - -q | bank receive - -o same.out --ack same.ack -q
  $ (ulimit -t 20 && payer receive same.ack -o none.out --json) | jq -c '[.messages[].receipts[] | select(.ok and .answer == 0) | .entry] | unique | length'
  1100

A bundle's long message comes back as it was.

  $ copies 1 "$(as_message GENRAL:D:96A:UN "$(copies 20000 "FTX+AAI+++%'")")" | enveloped 1 LONG >long.edi && payer send long.edi -o long.sent -q
  $ payer journal export LONG/1 -o long.json -q && jq -r .message long.json | base64 -d | cmp - long.sent
  $ ediseal journal verify long.json --fingerprint "$(fingerprint root.crt)" -o long.out -q && cmp long.out long.edi

The values that AUTACKs hold for a message are not copied for each message in the queue.

  $ agree --profile iso-2002 --detached hash && many_values 300 | small verify - --home bank
  rejected 300 of 300 messages

An AUTACK is split before it grows too large to be read. `inspect` describes a large one in pieces.

  $ long_envelope 4500 | payer sign - -o split.edi -q && segments split.edi | grep -c '^UNH.*AUTACK'
  3
  $ small verify split.edi --home bank
  verified 4500 messages
  $ copies 1 "$(securing_autack "$(copies 2000 "USX+$(letters 4000)++++++#'USY+1'")")" | enveloped 1 >large.edi
  $ ediseal inspect large.edi --json | jq -c '[.items[].parts[]? | select(.title | startswith("References")) | .parts | length] | [length, add]'
  [2,2000]

Anyone can fill the store with AUTACKs. A file that recalls more references than there is room for
is not refused, and a message still finds its own.

  $ for n in {1..12}; do stored_autack $n | bank receive - -o /dev/null -q 2>/dev/null; done
  $ iso LATE 1 | payer send - -o late.edi --autack late.autack -q && bank receive late.autack -o /dev/null -q 2>/dev/null
  $ { recalling 12 && cat late.edi; } | small receive - -o late.out --home bank -q && delivered late.out
  LATE-1

As many references in one file are refused.

  $ for n in {1..12}; do stored_autack $n; done | bank verify - -q
  ediseal: standard input: byte *: the AUTACKs have more than the limit of 100,000 references
  hint: split the file, or secure whole interchanges
  [3]
