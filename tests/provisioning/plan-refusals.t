Mistakes in a ceremony's plan, and steps that find the world other than the plan says.

  $ new_ca && new_party PAYER && mkdir pins && cp pin pins/CA.pin && cp pin pins/SAFE.pin
  $ module="module-path=/usr/lib/softhsm/libsofthsm2.so"
  $ module+="&x-softhsm-conf=$PWD/ca/softhsm/softhsm2.conf"
  $ cat >start.toml <<END
  > version = 1
  > title = "\${title}"
  > values = { title = "A test" }
  > token.ca = { label = "CA", module = "$module", custodian = "the officer" }
  > token.safe = { label = "SAFE", module = "$module", custodian = "the custodian" }
  > home.ca = { path = "ca", id = "CA", token = "ca" }
  > home.misnamed = { path = "payer", id = "BANK", token = "ca" }
  > transcript = { home = "ca" }
  > END
  $ plan() { { cat start.toml && printf '%s\n' '[[step]]' "ensure = '$1'" "${@:2}"; } >plan.toml; }
  $ dry() { ediseal-keys ceremony plan.toml --dry-run "$@"; }

A plan has steps, and a home that signs its transcript.

  $ cp start.toml plan.toml && dry
  ediseal-keys: plan.toml, line 1: the plan has no [[step]]
  [2]
  $ echo 'step = "home"' >>plan.toml && dry
  ediseal-keys: plan.toml, line 9: write each step as a table [[step]]
  [2]
  $ plan home 'home = "ca"' && sed -i /^transcript/d plan.toml && dry
  ediseal-keys: plan.toml, line 1: [transcript] is missing
  hint: it names the home whose key signs it
  [2]

A value is one that the plan has, and is plain text.

  $ plan home 'home = "ca"' && dry --set title
  ediseal-keys: --set takes NAME=VALUE
  [2]
  $ dry --set name=CA
  ediseal-keys: plan.toml, line 3: the plan has no value "name"
  hint: it has title
  [2]
  $ dry --set title=
  ediseal-keys: plan.toml, line 2: title is empty
  [2]
  $ dry --set $'title=A\e[2J'
  ediseal-keys: plan.toml, line 2: "A\x1B[2J" is not plain text
  [2]

A step's mistakes are found before the custodians gather.

  $ plan home 'home = "bank"' && dry
  ediseal-keys: plan.toml, line 11: home: there is no [home.bank]
  [2]
  $ plan trust 'home = "ca"' 'certificate = "root.crt"' && dry
  ediseal-keys: plan.toml, line 9: give one of fingerprint and authority
  [2]
  $ plan restored 'home = "ca"' 'key = "K"' && dry
  ediseal-keys: plan.toml, line 9: give one of from and from-file
  [2]
  $ plan restored 'home = "ca"' 'key = "K"' 'from-file = "f"' 'shares = ["a", "b"]' 'custodians = ["A", "a"]' && dry
  ediseal-keys: plan.toml, line *: a would hold two shares
  [2]
  $ plan key 'home = "ca"' 'key = "K"' 'backup-files = ["k.backup"]' && dry
  ediseal-keys: plan.toml, line 9: backup-files need shares, and a threshold of at most their number
  [2]

A ceremony starts only with a file for its transcript, and with all that it will read.

  $ plan imported 'home = "ca"' 'files = ["absent.crt"]' && ediseal-keys ceremony plan.toml
  ediseal-keys: name the transcript with -o, or give --dry-run
  [2]
  $ ediseal-keys ceremony plan.toml -o -
  A test
  ediseal-keys: the transcript must be a file
  [2]
  $ run() { rm -f no.progress && ediseal-keys ceremony plan.toml -o no --pins pins --yes -q; }
  $ run
  ediseal-keys: the plan needs absent.crt, which is not here
  [3]

Another party's home is not taken over.

  $ plan home 'home = "misnamed"' && run
  ediseal-keys: step 1: payer is the home of PAYER
  hint: the same command resumes here
  [2]

A file must be the one that the plan means.

  $ zeros="fingerprint = '$(printf %064d 0)'"
  $ plan trust 'home = "ca"' 'certificate = "root.crt"' "$zeros" && run
  ediseal-keys: step 1: root.crt is not the certificate of that CA
  hint: the same command resumes here
  [1]
  $ certify=(certificate 'authority = "ca"' 'certificate = "new.crt"')
  $ plan "${certify[@]}" 'request = "root.crt"' && run
  ediseal-keys: step 1: root.crt is not one request for a certificate
  hint: the same command resumes here
  [3]
  $ plan "${certify[@]}" 'request = "PAYER1.req"' "$zeros" && run
  ediseal-keys: step 1: the request does not have that fingerprint
  hint: the same command resumes here
  [1]
  $ plan "${certify[@]}" 'request = "PAYER1.req"' 'renews = "CA-000002"' 'renews-key = "OLD"' && run
  ediseal-keys: step 1: certificate CA-000002 is of the key PAYER1, not of OLD
  hint: the same command resumes here
  [2]
  $ sed s/PAYER1/PAYER2/ PAYER1.crt >forged.crt
  $ plan imported 'home = "ca"' 'files = ["forged.crt"]' && run
  ediseal-keys: step 1: certificate CA-000002 was not signed by the key CA_KEY1 of CA
  hint: the same command resumes here
  [1]
  $ plan archived 'home = "ca"' 'key = "CA_KEY1"' 'reference = "CA-000002"' && run
  ediseal-keys: step 1: CA_KEY1 is not the key of certificate CA-000002
  hint: the same command resumes here
  [2]

A step that resumes does not record backups that are gone. Here it first stops at a request that
is in the way, after it has made the key.

  $ ediseal-keys init-token SAFE --so-pin-file pin --new-pin-file pin --home ca -q
  $ plan key 'home = "ca"' 'key = "K"' 'backup-tokens = ["safe"]' 'request = "PAYER1.req"' && run
  ediseal-keys: step 1: PAYER1.req already exists
  hint: move it away, then run the ceremony again; the same command resumes here
  [2]
  $ label=SAFE on_token ca --delete-object --type privkey --label K 2>/dev/null
  $ ediseal-keys ceremony plan.toml -o no --pins pins --yes -q
  ediseal-keys: step 1: the token already has a key named K, without these backups
  hint: the same command resumes here
  [2]

An ID that is registered belongs to that organisation.

  $ plan subject 'authority = "ca"' 'id = "PAYER"' 'name = "Another"' && run
  ediseal-keys: step 1: PAYER is already registered, with the name "*"
  hint: another organisation needs another ID, *; the same command resumes here
  [2]
  $ ediseal-ca deregister PAYER --home ca -q && run
  ediseal-keys: step 1: the registration of PAYER has ended
  hint: *
  [2]

Each share has a place and a custodian of its own, and paper needs a terminal.

  $ shared() { plan key 'home = "ca"' 'key = "S"' 'backup-files = ["s.backup"]' 'threshold = 2' "$@" && run 2>&1 | head -n 1; }
  $ shared 'shares = ["a", "./a"]'; shared 'shares = ["a", "paper"]'
  ediseal-keys: plan.toml, line *: ./a is named twice
  ediseal-keys: a share is on paper, and there is no terminal for its custodian
  [2]
  $ shared 'shares = ["a", "b"]' 'custodians = ["A"]'; shared 'shares = ["a", "b"]' 'custodians = ["A", "a"]'
  ediseal-keys: plan.toml, line *: each share needs one of the custodians
  ediseal-keys: plan.toml, line *: a would hold two shares
  [2]

A partner or an office that exists must be the one that the plan means.

  $ ca register CA --name CA -q && new_key ca OFFICE
  $ partner() { plan partner 'home = "ca"' 'address = "P"' "settings = '$1'" && run; }
  $ partner ack
  ediseal-keys: plan.toml, line *: settings: "ack" is not NAME=VALUE
  hint: as in profile=94w ack=true
  [2]
  $ partner ack=true && rm no && partner ack=true && rm no && partner cipher=aes256
  ediseal-keys: step 1: the partner P in *ca exists, but without cipher = aes256
  hint: *
  [2]
  $ shared_folder() { plan office 'home = "ca"' 'folder = "office"' "signers = $1" && run; }
  $ shared_folder 2 && rm no && shared_folder 2 && rm no && shared_folder 3
  ediseal-keys: step 1: the office office exists, but without signers = 3
  hint: *
  [2]

A file with two certificates is no root, and a transcript needs a key that can sign it.

  $ cat root.crt PAYER1.crt >two.crt && plan trust 'home = "ca"' 'certificate = "two.crt"' 'authority = "ca"' && run 2>&1 | head -n 1
  ediseal-keys: step 1: one certificate is expected here, but there are 2
  [3]
  $ rm -f no.progress && plan home 'home = "ca"' && sed -i 's/^transcript = { home = "ca"/&, key = "NONE"/' plan.toml && run 2>&1 | head -n 1
  ediseal-keys: the transcript: *NONE*
  [2]
