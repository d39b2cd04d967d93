Who counts as a person toward `signers`, and whom `office` entitles.

  $ new_world && new_party SECOND && new_party OTHER --person Gateway && new_key other ROBOT
  $ new_key payer ALICE --person 'Alice Nováková' && new_key payer ALICE2 --person 'NOVAKOVA, Alice'
  $ new_key payer BOB --person Bob && issue='--rights B5' new_key payer ROBOT2 && new_key payer AUTO --person Gateway
  $ bank cert import ./*.crt -q && bank partner add PAYER --signers 2 --also-id SECOND -q
  $ by() {
  >   cp pay.edi in.edi && for key; do ediseal sign in.edi -o in.edi --force -q --home "${key%:*}" --key "${key#*:}" 2>/dev/null; done
  >   bank verify in.edi --json | jq -r '.messages[0] | "\(.code) \(.reason // "")"' | sed 's/ $//'
  > }

A key that names nobody is no further person, whichever party it is of. One person counts once,
however the name is spelled.

  $ by payer:ALICE payer:BOB; by payer:ALICE second:SECOND1; by payer:PAYER1 second:SECOND1; by payer:ALICE payer:ALICE2
  0*
  13 it must be signed by 2 different people, and is by 1; an office, a seal or a key that names nobody is no further person
  13 it must be signed by 2 different people, and is by 1; an office, *
  13 it must be signed by 2 different people, and is by 1
  [1]

`office` takes a holder's name, a key's name or an ID. It may sign beside the people.

  $ for office in gateway AUTO 'Nobody | AUTO' 'Nobody,AUTO'; do bank partner set PAYER --office "$office" -q && by payer:ALICE payer:AUTO; done | cut -c1-2 | xargs
  13 13 13 13
  [1]
  $ bank partner set PAYER --office OTHER -q && by payer:ALICE other:OTHER1; by payer:ALICE payer:BOB other:OTHER1
  13 it must be signed by 2 different people, *
  0*
  $ bank partner set PAYER --office 'A| |B'
  ediseal: office: the list has an empty name
  [2]

The name of a holder or a key entitles no other party, whether it has that name or has it as its ID.

  $ bank partner set PAYER --unset signers --office 'Gateway|ROBOT|AUTO' -q && by other:OTHER1; by other:ROBOT
  13 signed by OTHER, but only PAYER is entitled to send it
  13 signed by OTHER, but only PAYER is entitled to send it
  [1]
  $ new_party AUTO && bank cert import AUTO1.crt -q && by auto:AUTO1
  13 signed by the party AUTO, but in `office` that is the name of a key or a holder of PAYER
  [1]

Where one signer is enough, a key that names nobody will do.

  $ bank partner set PAYER --min-rights 5 -q && by payer:ROBOT2 && by payer:BOB
  0*
  13 it must be signed by 1 person with rights of level 5 or more, and is by 0
  [1]

In X.509 a common name is a person, unless it is the office or a seal. The seals here are one by
ETSI's QcType, one by Ukraine's key purpose, and one whose statements cannot be read.

  $ x509_root Root && x509_trust bank Root.cer
  $ x509_named Root one 11 '/O=P/CN=Іван Петренко' && x509_named Root two 12 '/O=P/GN=Eva/SN=Two' && x509_named Root gate 13 '/O=P/CN=Gate'
  $ x509_named Root again 14 '/O=P/OU=Other/CN=ПЕТРЕНКО ІВАН' && x509_named Root nobody 15 /O=P
  $ for seal in 16:1.3.6.1.5.5.7.1.3=DER:30153013060604008E4601063009060704008E46010602 \
  >   17:extendedKeyUsage=1.2.804.2.1.1.1.3.9 18:1.3.6.1.5.5.7.1.3=DER:0500; do x509_named Root seal${seal%%:*} ${seal%%:*} /O=P/CN=Seal "${seal#*:}"; done
  $ bank cert import ./*.cer -q && bank partner add PEER --signers 2 --office /O=P/CN=Gate -q \
  >   --subject '/O=P/CN=Іван Петренко|/O=P/GN=Eva/SN=Two|/O=P/OU=Other/CN=ПЕТРЕНКО ІВАН|/O=P|/O=P/CN=Seal'
  $ for other in 'two gate' gate again nobody seal16 seal17 seal18; do
  >   x509_message one $other | bank verify - --json | jq -r '.messages[0] | if .ok then "good" else .reason[:39] end'
  > done | uniq -c | sed 's/^ *//'
  1 good
  6 it must be signed by 2 different people
  [1]
