What a restore or an archive takes out of the store must not come back as news.

  $ new_world && agree --ack --repeats hold && iso() { interchange "$@" | sed s/UNOC:3/UNOC:4/; }

A payment that a person has refused is held again after a restore.

  $ interchange A 1 | payer send - -o a.edi -q && bank store backup -o bank.backup -q && bank receive a.edi -q 2>/dev/null
  $ bank held refuse "$(bank held list --json | jq '.held[0].entry')" -q && bank store restore bank.backup --yes -q && bank store recover --no-revocations -q
  $ bank receive a.edi -o a.clean --json | jq -c '[.held, .delivered]'
  [1,0]
  $ bank held refuse "$(bank held list --json | jq '.held[0].entry')" -q

A message that went in a signed interchange is not signed anew in another.

  $ agree --gap-check off --repeats hold --profile iso-2002 --level interchange && payer store backup -o payer.backup -q && iso B 1 | payer send - -o b.edi -q
  $ payer store restore payer.backup --yes -q && payer store recover --no-revocations -q && iso B 1 | sed 's/UNH+1+/UNH+5+/; s/UNT+4+1/UNT+4+5/' | payer send - -o no.edi
  ediseal: *it may have been sent before the store was restored
  hint: *
  [1]

After an archive, a replay spoils nothing, and a repeated receipt is harmless.

  $ agree --ack --gap-check off --profile iso-2002 --detached hash && iso C 1 | payer send - -o c.edi -q && bank receive c.edi -o c.clean --ack c.ack -q && payer receive c.ack -q
  $ for home in payer bank; do
  >   $home status --json | jq '[.problems[].entry, .unacknowledged[].entry] | unique[]' | xargs -r ediseal resolve --home $home --reason old -q
  >   $home journal archive --before 2090-01-01 -o $home.archive -q
  > done
  $ bank receive c.edi -q && iso C 1 | sed s/EUR/CZK/ | payer send - -o - -q | bank receive - -o fresh.clean -q && delivered fresh.clean
  C-1
  $ codes payer receive c.ack
  codes 500
  [1]
