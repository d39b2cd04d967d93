The plans on SoftHSM, and their transcripts.

  $ plans=$project/provisioning/plans && "$plans/rehearse" room >log 2>warnings && cd room
  $ ediseal init --home auditor --id AUDITOR --no-token -q && trust auditor root.crt
  $ check() { at "+${3:-0} days" ediseal verify "$1" --signer "$2" --home auditor -q; }
  $ check new-ca.edi CA && check new-bank.edi BANK && check CARD2-transcript.edi BANK && check renewal.edi BANK 351 && check lost-token.edi BANK 361
  $ sed 's/backups: 2/backups: 3/' new-ca.edi | check - CA
  message 1 (GENRAL): REJECTED, code 1: *
  [1]
  $ grep -c "$(fingerprint root.crt)" new-ca.edi
  1
  $ cat pins/* ./*-share-*.txt | grep -v '^#' | grep -Ff - ./*.edi ../log
  [1]
  $ grep -l '^strict = true' */ediseal.toml | xargs dirname | LC_ALL=C sort | xargs
  CARD1 CARD2 bank ca

Nobody was there, and the shares were left together. Neither is kept quiet.

  $ grep -h -A2 'at the end' new-bank.edi | cut -d'|' -f5 && grep -c 'together open the backup' ../warnings
  at the end of this run~
    present: nobody; the run was unattended~
    shares: NOT SPLIT: BANK1-share-1.txt, BANK1-share-2.txt, BANK1-share-3.txt lie within reach *
  3

The office works. Each teller can verify the other, and so can the bank.

  $ interchange P1 1 | sed s/PAYER+BANK/BANK+CENTRAL/ >pay.edi
  $ for card in CARD1 CARD2; do ediseal sign pay.edi -o $card.edi --home $card --pin-file pins/$card.pin --yes -q; done
  $ for pair in CARD1:CARD2 CARD2:CARD1 CARD1:bank; do ediseal verify ${pair%:*}.edi --signer BANK --home ${pair#*:} -q; done
  $ grep -l CENTRAL */ediseal.toml | xargs dirname | LC_ALL=C sort | xargs && grep '^signers' office/office.toml
  CARD1 CARD2 bank
  signers = 2
  $ cd .. && ls room/*.progress 2>/dev/null
  [2]

A dry run touches nothing, and a mistake is found before the first step.

  $ mkdir second && cd second && mkdir tokens && echo "directories.tokendir = $PWD/tokens" >softhsm2.conf
  $ ceremony=(ediseal-keys ceremony "$plans/new-ca.toml" --set id=CA --set name=CA --set bits=2048 --pins ../room/pins)
  $ ceremony+=(--set "module=module-path=$tools/libshim.so&x-softhsm-conf=$PWD/softhsm2.conf")
  $ "${ceremony[@]}" --dry-run && ls . tokens | xargs
  A new certification authority, CA
  needs the custodian of safe A, with the token CA-BACKUP-A
  ...
  step 5: generate the key CA_ROOT1 of CA, of 2048 bits, backed up on CA-BACKUP-A, CA-BACKUP-B
  step 6: make CA a CA with the key CA_ROOT1, and write root.crt
  ...
  this was a dry run: nothing was touched
  .: softhsm2.conf tokens tokens:
  $ ediseal-keys ceremony "$plans/new-ca.toml" --dry-run
  ediseal-keys: *new-ca.toml, line *: the value id is still to be given
  hint: *
  [2]
  $ broken() { sed "$1" "$plans/new-ca.toml" >plan.toml && ediseal-keys ceremony plan.toml "${ceremony[@]:3}" --yes -o no 2>&1 | head -n 1; }
  $ broken 's/^use =/usage =/'; broken 's/"safe-b"]/"safe-c"]/'; broken 's/"sign"/"seal"/'; broken 's/{bits}/{size}/'; broken '/^certificate = "root/d'
  ediseal-keys: plan.toml, line *: there is no setting "usage"
  ediseal-keys: plan.toml, line *: backup-tokens: there is no [token.safe-c]
  ediseal-keys: plan.toml, line *: use: "seal" is not one of sign, cipher, both
  ediseal-keys: plan.toml, line *: "${size}" names what is not among the [values]
  ediseal-keys: plan.toml, line *: certificate is missing
  [2]

It waits for each custodian.

  $ on_terminal "${ceremony[*]@Q} -o t.edi -q" 'token CA. Ready' y 'CA-BACKUP-A. Ready' n
  Calling the CA's key officer to present the token CA. Ready? [y/N] y
  Calling the custodian of safe A to present the token CA-BACKUP-A. Ready? [y/N] n
  ediseal-keys: step 2: cancelled
  hint: the same command resumes here
  [2]
  $ "${ceremony[@]}" --set id=Other -o t.edi --yes -q
  ediseal-keys: t.edi.progress is of another plan, or of other values
  hint: *
  [2]

Killed again and again, at ever later calls to the token, it makes each key once.

  $ kills=0 && until SHIM=kill=$((kills * 67 + 3)) SHIM_LOG=calls "${ceremony[@]}" -o t.edi --yes -q; do
  >   ((++kills < 200)) || break
  > done 2>&1 | grep -v Killed; grep -c 'resumed: yes' t.edi | awk '$1 >= 3 { print "resumed" }'
  resumed
  $ for token in CA CA-BACKUP-A CA-BACKUP-B; do
  >   ediseal-keys list --home ca --pin-file ../room/pins/$token.pin --json --token "pkcs11:token=$token?${ceremony[-1]#module=}" |
  >     jq -r '[.keys[] | .name, .copy, .certificate] | join(" ")'
  > done
  CA_OFFICE1 working CA-000002 CA_ROOT1 working CA-000001
  CA_OFFICE1 backup CA-000002 CA_ROOT1 backup CA-000001
  CA_OFFICE1 backup CA-000002 CA_ROOT1 backup CA-000001
  $ ediseal verify t.edi --signer CA --home ca -q
  $ grep -A2 'step 1:' t.edi | cut -d'|' -f5
  step 1: initialise the token CA, if it is blank~
    not done by this run: *
    > was: blank~

A list of cards is checked as a whole.

  $ cards() { printf '%s\n' "$@" >list && "$plans/teller-cards" list --set id=B --set module=module-name=m --set ca=CA --set ca-module=module-name=m 2>&1 | grep -v hint; }
  $ cards 'C1,"Teller, first",B1' C2,Second,B10; cards C1,First,B1 C1,Second,B1; cards C1
  ediseal-keys: *rights: "B10" is not a rights word, such as B5
  teller-cards: list lists C1 twice
  teller-cards: "C1" is not CARD,PERSON,RIGHTS
  [2]

What was in a step's way is still in its way when the ceremony resumes.

  $ plan() { sed '/^\[\[step\]\]/,$d' "$plans/new-ca.toml" && printf '%s\n' '[transcript]' 'home = "ca"' '[[step]]' 'ensure = "home"' 'home = "ca"' '[[step]]' "$@"; }
  $ twice() { for _ in 1 2; do ediseal-keys ceremony "$1.toml" "${ceremony[@]:3}" --yes -o "$1.edi" -q 2>&1 | grep -v hint; done; }
  $ plan 'ensure = "key"' 'home = "ca"' 'key = "MORE"' 'form = "form.txt"' >form.toml && echo precious >form.txt && twice form; cat form.txt
  ediseal-keys: step 2: form.txt already exists
  ediseal-keys: step 2: form.txt already exists
  precious
  $ plan 'ensure = "key"' 'home = "ca"' 'key = "MORE"' >key.toml && twice key
  ediseal-keys: step 2: the token already has a key named MORE*
  ediseal-keys: step 2: the token already has a key named MORE*
  [2]
  $ rm form.txt && ediseal-keys ceremony form.toml "${ceremony[@]:3}" --yes -o form.edi -q && grep -c MORE form.txt
  1
