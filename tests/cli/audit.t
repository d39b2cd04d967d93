Finding, signing and archiving the journal, on either store.

  $ new_world && agree --ack && payer send pay.edi -o sent.edi -q && bank receive sent.edi -o clean.edi --ack ack.edi -q
  $ interchange MANY 1200 | payer send - -o many.edi -q && bank receive many.edi -o many.clean --ack many.ack -q
  $ found() { bank journal find "$@" --json | jq -r '[.entries[] | "\(.kind) \(.interchange)/\(.reference)"] | join(", ")'; }

Amounts, accounts and references match whole, in any spelling; text matches in part.

  $ found --amount 03250,5 && found --account 'at00 0000 0055 5555 5555' && found --reference inv-7732 && found --text 'freight a'
  delivered PAY0001/1
  delivered PAY0001/1
  delivered PAY0001/1
  delivered PAY0001/1
  $ found --amount 1100.00 --partner PAYER && found --reference MANY --text many-119 --last 2
  delivered MANY/1100
  delivered MANY/1198, delivered MANY/1199
  $ { found --amount 3250; found --reference INV-773; found --amount 7 --partner OTHER; found --amount 7 --reference PAY0001; } | wc -w
  0
  $ found --amount 7 --from 2020-01-01 --to 2090-01-01 && found --amount 7 --to 2020-01-01 | wc -w && found --from 2090-01-01 | wc -w
  delivered MANY/7
  0
  0
  $ bank journal find --amount '1.000,50'
  ediseal: "1.000,50" is not an amount
  hint: *
  [2]

A signed head, which OpenSSL can verify too.

  $ early=$(bank journal check --json | jq -r .head) && bank journal sign && bank journal check
  signed the journal up to entry * with certificate CA-000003 of BANK; entry * keeps the signature
  the chain of * entries holds
  head: *
  signed up to entry * by 1 good signature, the last at *
  $ bank journal show "$(bank journal list --kind signed-head --json | jq .entries[0].entry)" -o seal -q && jq -j .statement seal | tee statement
  ediseal-journal-head 1
  party BANK
  time *
  entry *
  hash *
  $ openssl dgst -sha256 -verify <(jq -r .public_key seal) -signature <(jq -r .signature seal | base64 -d) statement && grep -c "$early" statement
  Verified OK
  1

Archiving stops before what is still needed.

  $ payer journal archive --before 2020-01-01 -o none.archive && ls none.archive
  nothing to archive
  ls: *
  [2]
  $ payer journal archive --before 2090-01-01 -o first.archive
  *
  *
  $ payer journal archive --before 2090-01-01 -o none.archive --json | jq -c '[.last, .needed_entry, .needed_because]'
  [0,7,"its receipt has not come"]

An archive takes along the receipts that came later, and gives evidence without a home.

  $ payer receive ack.edi -o /dev/null -q && payer journal archive --before 2090-01-01 -o second.archive --json | jq -c '[.first, .last, .needed_entry]'
  [7,7,8]
  $ root=$(fingerprint root.crt) && at '9 years' ediseal journal verify second.archive --fingerprint "$root" --signer PAYER
  the archive of the entries 7 to 7 holds, signed at * with certificate CA-000002 of PAYER
  head: *
  $ ediseal journal export PAY0001/1 --archive second.archive -o proof.json | head -n 1 && codes ediseal journal verify proof.json --fingerprint "$root"
  wrote message 1 of interchange PAY0001, with its receipt, to proof.json
  codes 0 0
  $ ediseal journal find --amount 12000 --archive second.archive --json | jq '.entries[].entry' && payer journal find --amount 12000 | tail -n 1
  7
  the entries up to 7 are archived; --archive searches their files
  $ payer journal show 7 -o x.edi; payer journal export 7 -o x.json
  ediseal: entry 7 has moved to an archive
  hint: name that file with --archive
  ediseal: the journal has no sent or delivered message "7"
  hint: the entries up to 7 are archived; name their file with --archive
  [2]

The file of archived entries is never replaced.

  $ payer journal archive --before 2090-01-01 -o second.archive && payer journal archive --before 2091-01-01 -o second.archive --force
  already done: an earlier run moved the entries 7 to 7 into second.archive
  ediseal: second.archive holds entries that have left the journal, and is never replaced
  hint: *
  [2]

The chain holds, also through a head that is now archived.

  $ bank journal archive --before 2090-01-01 -o bank.archive -q && bank journal check --head "$early" && bank journal list --json | jq -r '.entries[].kind'
  the chain of * entries holds
  head: *
  the entries up to * are archived
  signed up to entry * by 1 good signature, the last at *
  archived
  $ ediseal journal export MANY/1100 --archive bank.archive -o bank.json -q && codes ediseal journal verify bank.json --fingerprint "$root"
  codes 0 0

An archived order is not delivered again, and gets its acceptance. Nor is it signed anew.

  $ bank receive many.edi -o again.edi --ack again.ack --json | jq .delivered && payer receive again.ack -o /dev/null -q && payer status --json | jq .unacknowledged_count
  0
  0
  $ payer send pay.edi -o copy.edi --resend
  ediseal: *the same was sent before (journal entry 7), and its signature has gone to an archive
  hint: *
  [2]
  $ ediseal journal show 7 --archive second.archive -o first.edi -q && bank receive first.edi -o again.edi --json | jq -c '[.ok, .delivered]'
  [true,0]

Every level and form of security leaves records that the check accepts, and archives that give evidence.

  $ payer receive many.ack -o /dev/null -q &>/dev/null; n=0 && for how in '--level group' '--level interchange' '--detached hash' '--detached signature --level interchange' '--cipher aes256'; do
  >   ((++n)) && agree --ack $how && grouped "L$n" 2 | payer send - -o "$n.edi" -q && bank receive "$n.edi" -o "$n.clean" --ack "$n.ack" -q && payer receive "$n.ack" -o /dev/null -q
  > done
  $ for home in payer bank; do
  >   $home journal archive --before 2090-01-01 -o $home.forms -q && $home journal check -q
  >   for n in 1 2 3 4 5; do
  >     entry=$(ediseal journal find --reference "L$n-1" --archive $home.forms --json | jq .entries[0].entry)
  >     ediseal journal export "$entry" --archive $home.forms -o - -q | codes ediseal journal verify - --fingerprint "$root"
  >   done
  > done | uniq -c
  * 10 codes 0 0

A backup from before an archive, and one from after it, can be restored.

  $ payer store backup -o before.backup -q && payer journal sign -q && payer journal archive --before 2090-01-01 -o third.archive -q && payer store backup -o after.backup -q
  $ payer store restore after.backup --yes -q --force && payer store recover --no-revocations -q && payer journal check -q
  $ payer store restore before.backup --yes -q --force && payer store recover --no-revocations -q && payer journal check --json | jq -r '.ok, .warnings[0]'
  true
  the signature of * is no longer in entry *, since the store was restored or recovered
