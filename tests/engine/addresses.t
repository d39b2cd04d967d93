How a party in UNB finds its partner's table, and what becomes of one that has none.

  $ new_world
  $ between() { interchange "${3:-A}" 1 | sed "s/+PAYER+BANK+/+$1+$2+/"; }
  $ from() { between "$1" BANK | payer sign - -o - -q | why; }
  $ why() { bank verify - --json | jq -r '.messages[] | "\(.code) \(.reason // "")"'; }
  $ to() { between PAYER "$@" | payer send - -o - -q | segments | grep -ao '^UNH+1+[A-Z]*'; }

A table with a qualifier applies in both directions.

  $ bank partner add PAYER:ZZ --signers 2 -q && from PAYER:ZZ
  13 it must be signed by 2 different people, and is by 1
  [1]
  $ payer partner add BANK:ZZ --cipher aes256 -q && to BANK:ZZ
  UNH+1+CIPHER

Dropping or changing the qualifier does not escape it.

  $ from PAYER; from PAYER:14
  13 it must be signed by 2 different people, and is by 1
  13 it must be signed by 2 different people, and is by 1
  [1]
  $ to BANK B && to BANK:14 C
  UNH+1+CIPHER
  UNH+1+CIPHER

The more exact table wins.

  $ bank partner add PAYER -q && from PAYER:14 && from PAYER:ZZ
  0*
  13 it must be signed by 2 different people, and is by 1
  [1]

Where the address is not the identity, another qualifier is refused.

  $ bank partner add 8590001:14 --id PAYER -q && from 8590001:14 && from 8590001:ZZ
  0*
  13 UNB has 8590001 with the qualifier ZZ, and the partner's table is for 8590001:14
  [1]
  $ payer partner add 8590002:14 --id BANK --cipher aes256 -q
  $ between PAYER 8590002 | payer send - -o no
  ediseal: *UNB has 8590002 without a qualifier, and the partner's table is for 8590002:14
  hint: correct the address in UNB, or add the partner with `ediseal partner add`
  [2]

A UNB may name its parties by their routing addresses alone. Beside an identification, a routing
address selects nothing.

  $ agree --ack && between ::PAYER ::BANK R >routed.edi && payer send routed.edi -o sent.edi -q
  $ bank receive sent.edi -o - --ack ack.edi -q 2>/dev/null | cmp - routed.edi
  $ codes payer receive ack.edi -o none.edi
  codes 0
  $ from OTHER::PAYER
  13 signed by PAYER, but only OTHER is entitled to send it
  [1]

A receipt returns both routing addresses.

  $ between PAYER:14:DESK7 BANK:14:HOST2 RR | payer send - -o - -q | bank receive - -o rr.edi --ack - -q | segments | grep ^UNB
  UNB+UNOC:3+BANK:14:HOST2+PAYER:14:DESK7+*

Our own further address may have a qualifier too.

  $ sed -i '/^id = "BANK"/a addresses = ["BRANCH:ZZ"]' bank/ediseal.toml
  $ for address in BRANCH:ZZ BRANCH:14; do
  >   between PAYER $address | payer sign - -o - -q | codes bank receive - -o $address.edi
  > done 2>/dev/null
  codes 0
  codes 13
  [1]

A table that no UNB can match is an error, on the command line and in the file.

  $ for address in '' :ZZ PAYER: ' PAYER' 'PAYER :ZZ' ::ROUTE PAYER::R1 PAYER:ZZ:ROUTE $'A\tB'; do
  >   bank partner add "$address" 2>&1 | grep -c 'cannot be an address'
  > done | xargs
  1 1 1 1 1 1 1 1 1
  [2]
  $ cp bank/ediseal.toml kept.toml && echo '[partner."PAYER:ZZ:R1"]' >>bank/ediseal.toml
  $ bank partner list
  ediseal: *ediseal.toml*: "PAYER:ZZ:R1" cannot be an address
  hint: give the identification in UNB, with or without :QUALIFIER; *
  [2]
  $ cp kept.toml bank/ediseal.toml

An identification may have a colon of its own, if what follows is too long for a qualifier.

  $ bank partner add urn:payer --id PAYER -q && from 'urn?:payer'
  0*

A strict home exchanges nothing with an address that has no table.

  $ ediseal init --home strict --id BANK --no-token --strict -q && trust strict root.crt
  $ ediseal cert import PAYER1.crt --home strict -q && grep strict strict/ediseal.toml
  strict = true
  $ between PAYER BANK S | payer sign - -o s.edi -q && ediseal verify s.edi --home strict -q
  message 1 (PAYORD) *: REJECTED, code 13: there is no partner "PAYER", and this home refuses strangers
  [1]

The checker may name the signer. The home may serve strangers after all, or list the partner.

  $ codes ediseal verify s.edi --home strict --signer PAYER
  codes 0
  $ sed -i '/^strict/a strangers = "serve"' strict/ediseal.toml
  $ codes ediseal verify s.edi --home strict
  codes 0
  $ sed -i 's/"serve"/"maybe"/' strict/ediseal.toml && ediseal verify s.edi --home strict
  ediseal: *: strangers must be "serve" or "refuse"
  [2]
  $ sed -i /^strangers/d strict/ediseal.toml && ediseal partner add PAYER --home strict -q
  $ codes ediseal verify s.edi --home strict
  codes 0

Any home can refuse strangers. A mistyped recipient then gets nothing, signed or in the clear.

  $ sed -i '/^version/a strangers = "refuse"' payer/ediseal.toml bank/ediseal.toml
  $ between PAYER BNAK >typo.edi
  $ for command in send sign encrypt; do payer $command typo.edi -o no 2>&1 | head -n 1; done; ls no
  ediseal: *there is no partner "BNAK", and this home refuses strangers
  ediseal: *there is no partner "BNAK", and this home refuses strangers
  ediseal: *there is no partner "BNAK", and this home refuses strangers
  ls: *
  [2]

A partner whose table is removed is a stranger, although its certificate is still good.

  $ for address in PAYER PAYER:ZZ 8590001:14 urn:payer; do bank partner remove $address -q; done
  $ codes bank receive s.edi -o no; ls no
  codes 13
  ls: *
  [2]
