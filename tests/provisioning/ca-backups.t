The CA's key gets backups as any other does.

  $ ediseal init --home ca --id CA --soft --strict -q && keys() { ediseal-keys "$@" --home ca; }
  $ split() { echo --backup-file "$1-a" --backup-file "$1-b" --share "$1-1" --share "$1-2" --threshold 2; }
  $ ca init K1 -o root.crt --threshold 2
  ediseal-ca: --share and --threshold need a --backup-file
  [2]
  $ ca init K1 -o root.crt $(split k1)
  wrote certificate CA-000001 of CA, *
  fingerprint: *
  backup in k1-a, which any 2 of 2 shares open
  backup in k1-b, which any 2 of 2 shares open
  $ keys list --json | jq -c '.keys[] | [.copy, .extractable]'
  ["working",false]
  $ keys destroy K1 --force --yes -q && keys restore K1 --from-file k1-b --share k1-1 --share k1-2 -q
  $ new_party PAYER && payer cert check PAYER1.crt
  certificate CA-000002 of PAYER: valid

A repeated run compares what exists with what it is asked for.

  $ ca init K1 -o - -q $(split k1) | cmp - root.crt && ca init K1 -o again.crt | tail -n 1
  the key was on the token already, so this run made no backup
  $ ca init K1 -o no $(split other)
  ediseal-ca: the key K1 exists already, without these backups
  hint: *
  [2]
  $ ca init K1 -o no --bits 4096
  ediseal-ca: the key K1 exists already, and has 2048 bits, not 4096
  hint: choose another name
  [2]
  $ ca init K1 -o no --profile iso-2002
  ediseal-ca: the key K1 exists already, and signs under the profile 94w
  [2]

A key whose making was cut off is taken only together with its backups.

  $ for step in {1..20}; do
  >   sabotaged kill "$step" ediseal-ca rollover K2 -o no $(split k2) --home ca
  >   keys list | grep -o 'K2.*unfinished' && break
  > done 2>/dev/null
  K2 * unfinished
  $ ca rollover K2 -o no
  ediseal-ca: the key K2 can still leave the token
  hint: *give the backup options again*
  [2]
  $ ca rollover K2 -o no --bits 3072 $(split k2)
  ediseal-ca: the key K2 exists already, and has 2048 bits, not 3072
  hint: *
  [2]
  $ ca rollover K2 -o root2.crt $(split k2) | grep -c ^backup && keys list --json | jq -c '[.keys[].extractable]'
  2
  [false,false]
  $ ca rollover K3 -o root3.crt | grep backup
  there is no backup: the key ends with its token

A backup file that exists counts only with its own shares, and only if it is undamaged.

  $ for step in {1..30}; do
  >   sabotaged kill "$step" ediseal-keys generate K4 -o k4.req --backup-file k4.backup --share s1 --share s2 --threshold 2 --home ca
  >   [[ -e k4.backup ]] && break
  > done 2>/dev/null
  $ keys generate K4 -o k4.req --backup-file k4.backup --share s3 --share s4 --threshold 2
  ediseal-keys: k4.backup already exists, and other shares than these open it
  hint: *
  [2]
  $ cp k4.backup sound && sed -i 's/"CA"/"CB"/' k4.backup
  $ keys generate K4 -o k4.req --backup-file k4.backup --share s1 --share s2 --threshold 2
  ediseal-keys: the shares do not open the backup: it has been changed, or one of them has
  hint: *
  [1]
  $ mv sound k4.backup && keys generate K4 -o k4.req --backup-file k4.backup --share s1 --share s2 --threshold 2 -q

A home cannot know whether a key was certified until it has imported the certificate.

  $ keys generate OFFICE -o office.req -q && keys destroy OFFICE --yes
  ediseal-keys: the key is still needed: a CA may have certified it, though this home has no certificate of it
  hint: *--force
  [2]
  $ ediseal-keys generate P2 -o p2.req --home payer -q && ca issue p2.req -o p2.crt -q
  $ ediseal-keys destroy P2 --yes --home payer
  ediseal-keys: warning: this home has no certificate of the key; if a CA has issued one, have it revoked
  destroyed P2
