Anyone can change UNA, UNB, UNH and the layout. None of them gets round the agreement.

  $ new_world && interchange A 1 | payer sign - -o one.edi -q

The UNA of a rejected message is not left in front of a good one, where it would make the point a
release character. Nor does a message without an envelope come under another's UNA.

  $ { printf "UNA:+,. 'UNH+1+X'UNT+2+1'"; cat one.edi; } | bank receive - -o good.edi --rejected bad.edi -q; head -c 8 good.edi; echo
  ...
  UNB+UNOC
  $ bare() { printf "%sUNH+1+X'FTX+%s'UNT+3+1'" "$@" | payer sign - -o - -q; }
  $ { bare "UNA:+.# '" 1; interchange B 0; bare '' '1#2'; } | bank verify - -o - --signer PAYER -q; echo
  UNA:+.# 'UNH+1+X'FTX+1'UNT+3+1'UNA:+.? 'UNH+1+X'FTX+1#2'UNT+3+1'

A receipt needs only one signature. A payment that calls itself one still needs two.

  $ bank partner add PAYER --signers 2 --force -q && sed s/PAYORD/AUTACK/ one.edi | codes bank verify -
  codes 13
  [1]

A partner that is named by its ID, and not by its address, is held to the same demands.

  $ ediseal init --home other --id BANK --no-token -q && trust other root.crt && ediseal cert import PAYER1.crt --home other -q
  $ ediseal partner add 5410000000002 --id PAYER --signers 2 --home other -q && codes ediseal verify one.edi --home other
  codes 13
  [1]

Blanks cannot hide a group's signature, which would make its messages look new.

  $ agree --profile iso-2002 --level group,interchange && grouped C 1 | payer send - -o two.edi -q
  $ bank partner add PAYER --force -q && bank receive two.edi -o first.edi -q
  $ sed "s/UNG+++++G1'/&$(printf '%5000s' '')/" two.edi | bank receive - -o second.edi -q
  ediseal: standard input: *USH stands outside any message*
  [3]
