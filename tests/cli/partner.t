The commands that change a partner's table.

  $ new_world && interchange A 1 >a.edi && interchange B 1 >b.edi
  $ tables() { sed -n '/^# Partners/,$p' bank/ediseal.toml | grep .; }
  $ cat >>bank/ediseal.toml <<'END'
  > # Partners, by contract.
  > [partner.PAYER] # Contract 17.
  > # Two people sign.
  > signers = 2 # Since May.
  > ack = true
  > cipher = "aes256" # See annex #3.
  > # The next one has no settings yet.
  > [partner."OTHER:ZZ"]
  > # The end.
  > END

`set` changes what it is given, and keeps all other settings and every comment.

  $ bank partner set PAYER --signers 1 --types PAYORD --unset ack
  changed the partner PAYER
    signers: 1 (before: 2)
    types: PAYORD (before: the default)
    ack: the default (before: true)
  $ bank partner set OTHER:ZZ --bind -q && bank partner set PAYER --cipher 3des -q && tables
  # Partners, by contract.
  [partner.PAYER] # Contract 17.
  # Two people sign.
  signers = 1 # Since May.
  cipher = "3des" # See annex #3.
  types = "PAYORD"
  # The next one has no settings yet.
  [partner."OTHER:ZZ"]
  bind = true
  # The end.
  $ bank partner set PAYER --signers 1
  nothing changes for the partner PAYER
  $ bank partner set PAYER --unset types --json | jq -c .settings
  {"cipher":"3des","signers":"1"}

What it refuses leaves the file as it was.

  $ cp bank/ediseal.toml kept.toml && bank partner set PAYER
  ediseal: name a setting to change
  hint: `ediseal partner set --help` lists them
  [2]
  $ bank partner set PAYER --ack --unset ack
  ediseal: ack cannot be both set and unset
  [2]
  $ bank partner set PAYER --unset chiper
  ediseal: there is no setting "chiper"
  hint: *
  [2]
  $ bank partner set PAYER --detached hash
  ediseal: the partner PAYER: a message is secured before it is enciphered, *
  [2]
  $ bank partner set PAYER --max-age soon
  ediseal: max-age: "soon" is not an age
  hint: write 30d for days, 12h for hours, or none
  [2]
  $ for command in 'set --ack' suspend resume remove; do bank partner $command OTHER 2>&1; done |
  >   sort -u
  ediseal: there is no partner "OTHER"
  hint: `ediseal partner list` shows those that there are
  [2]
  $ bank partner add PAYER --ack
  ediseal: there is already a partner PAYER
  hint: change its settings with `ediseal partner set`
  [2]
  $ cmp kept.toml bank/ediseal.toml

`add --force` replaces the whole table, and says what that drops.

  $ bank partner add PAYER --signers 1 --ack --force
  ...
  ediseal: warning: dropped cipher = 3des; `ediseal partner set` keeps what it is not given
  ...
  $ bank partner add PAYER --force --json 2>/dev/null | jq -c .dropped
  {"ack":"true","signers":"1"}

Nothing is exchanged with a suspended partner, apart from its receipts.

  $ payer partner add BANK --ack -q && payer send a.edi -o a-sent.edi -q
  $ bank partner suspend PAYER
  suspended the partner PAYER: its messages are refused, and nothing is sent to it
  $ bank receive a-sent.edi -o no --json | jq -r '.messages[].reason'
  the partner PAYER is suspended
  [1]
  $ bank partner resume PAYER && bank partner resume PAYER
  resumed the partner PAYER
  the partner PAYER was not suspended
  $ bank receive a-sent.edi -o - --ack ack.edi -q | cmp - a.edi
  $ payer partner suspend BANK -q && payer send b.edi -o no
  ediseal: *the partner BANK is suspended
  hint: `ediseal partner resume` takes up the exchange again
  [2]
  $ codes payer receive ack.edi -o no
  codes 0
  $ payer partner resume BANK -q && payer send b.edi -o b-sent.edi -q && payer partner list
  ADDRESS *
  BANK * ack=true

`remove` warns that a home which serves strangers still serves the partner. The journal records it.

  $ bank partner remove PAYER
  ...
  ediseal: warning: this home serves strangers, so PAYER is still served, in the clear and *
  ...
  $ tables
  # Partners, by contract.
  # The next one has no settings yet.
  [partner."OTHER:ZZ"]
  bind = true
  # The end.
  $ bank journal list | grep -c 'removed the partner PAYER'
  1

A table that is written inline cannot be changed line by line, and is left alone.

  $ printf '[partner]\nONE = { ack = true, signers = 2 }\n' >>bank/ediseal.toml
  $ cp bank/ediseal.toml kept.toml && bank partner set ONE --unset ack
  ediseal: *ediseal.toml has the partner in a form that cannot be changed line by line
  hint: edit the file, and give each partner a header such as [partner."BANK"]
  [2]
  $ cmp kept.toml bank/ediseal.toml
