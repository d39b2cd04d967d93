A key is the object that was named, also among keys that another tool has made.

  $ new_ca && ediseal init --home payer --id PAYER --soft -q && trust payer root.crt && ca register PAYER --name Payer -q && use_shim payer
  $ keys() { ediseal-keys "$@" --home payer; } && make() { on_token payer --keypairgen --key-type "$1" --label "$2" "${@:3}" >/dev/null 2>&1; }
  $ left() { on_token payer --list-objects --type "${1:-privkey}" | sed -n 's/^ *label: *//p' | sort | xargs; }
  $ make EC:prime256v1 ec && make rsa:1024 first && make rsa:1024 second && keys list | cut -c1-70
  NAME *
  first *RSA-1024 *
  second *RSA-1024 *
  the key ec cannot be used: it is an EC key, and ediseal uses RSA and D
  $ keys destroy ec --yes
  ediseal-keys: the key ec cannot be used: it is an EC key, *
  hint: *
  [2]
  $ make EC:prime256v1 both --id 01 && make rsa:1024 both --id 02 && keys destroy both --yes
  ediseal-keys: the token has several keys named both
  hint: *
  [2]
  $ for id in 01 02; do for type in privkey pubkey; do on_token payer --delete-object --type $type --id $id; done; done >/dev/null

Keys that hide their public half are not paired by an empty ID, nor by one that they share.

  $ make rsa:1024 a --id 07 && make rsa:1024 b --id 07 && SHIM=bare-private keys list | grep -c 'has no ID of its own'
  4
  $ keys destroy first --yes -q && keys destroy a --yes -q && left && left pubkey
  b ec second
  b ec second

Of two copies of one key, the one that is named is changed or destroyed. Two keys of one name are refused.

  $ peer_key TWICE && openssl pkey -in TWICE.pem -outform DER -out twice.der
  $ put() { on_token payer --write-object twice.der --type privkey --usage-sign --sensitive --label "$@" >/dev/null; }
  $ put one --id 11 && put two --id 12 && put three --id 13 && keys archive two -q && keys destroy three --yes -q && keys list | awk '/^(one|two|three)/ { print $1, $4 }'
  one yes
  two no
  $ put b --id 14 && keys request b -o no; keys backup b --backup-file no --share 1 --share 2 --threshold 2
  ediseal-keys: the token has several keys named b
  hint: add the key's id= to the token's URI
  ediseal-keys: the token has several keys named b
  hint: *
  [2]

A URI's object and id choose the key, and other attributes are honoured or refused.

  $ new_key payer A --person 'Teller A' && new_key payer B --person 'Teller B' && query=$(sed -n 's/^uri = .*?\(.*\)"/\1/p' payer/ediseal.toml)
  $ names() { keys list --token "pkcs11:$1?$query${2:-}" --json 2>/dev/null | jq -r 'if .ok then [.keys[].name] | join(" ") else .error.message end'; }
  $ names 'token=PAYER;object=b;id=%07;type=private' && names 'id=%11;library-manufacturer=SoftHSM;library-version=2.6;slot-manufacturer=SoftHSM%20project'
  b
  one
  $ for path in token= library-version=2.5 slot-manufacturer=Other 'type=cert' 'token=PAYER;token=B'; do names "$path"; done; names token=PAYER '&module_path=x'
  no token matches pkcs11:token=
  no token matches pkcs11:library-version=2.5
  no token matches pkcs11:slot-manufacturer=Other
  the token's URI names an object that is no private key
  the token's URI has the attribute token twice
  the token's URI has the attribute module_path after its "?", which ediseal does not know
  [2]
  $ cp payer/ediseal.toml saved && sed -i 's/token=PAYER/&;object=A/' payer/ediseal.toml && payer sign pay.edi -o - -q | payer verify - --signer PAYER | head -n 1
  *Teller A*
  $ keys generate C -o no; mv saved payer/ediseal.toml
  ediseal-keys: the token's URI names another key, so the new key C could not be used
  hint: *

Someone else's extractable key is not adopted as a new one. Its owner locks it, or accepts it as it is.

  $ make rsa:1024 loose --id 21 --extractable && keys generate loose -o no; keys request loose -o no; keys request loose -o loose.req --extractable -q
  ediseal-keys: the token already has a key named loose
  hint: *
  ediseal-keys: the key loose can still leave the token
  hint: back it up, and end that with `ediseal-keys lock`; *
  $ keys lock loose --yes && keys request loose -o loose.req --force -q
  locked loose: it never leaves the token again

A card that shows itself as two tokens signs with one and deciphers with the other. Its X.509 certificate
need not be imported, and one from an unknown CA beside it does no harm.

  $ ediseal init --home card --id CARD --soft -q && ediseal-keys init-token SECOND --so-pin-file pin --new-pin-file pin --home card -q
  $ sed -i '/^uri/a second-uri = "pkcs11:token=SECOND"' card/ediseal.toml && second=(--token pkcs11:token=SECOND --home card -q)
  $ ediseal-keys generate D -o D.csr --pkcs10 CN=Card "${second[@]}" && x509_root Root /CN=Root -outform DER && x509_root Maker && trust card Root.cer && trust payer Root.cer
  $ x509_certify Maker D 09 '' && ediseal-keys store-certificate D.cer "${second[@]}" && x509_certify Root D 01 '' && ediseal-keys store-certificate D.cer "${second[@]}"
  $ payer cert import D.cer -q && payer partner add BANK --subject CN=Card --cipher aes256 -q && payer encrypt pay.edi -o - -q | ediseal decrypt - -o - --home card -q | cmp - <(flat pay.edi)
  $ ediseal cert import --from-token --home card
  ediseal: warning: certificate 09 of CN=Card on the token is left out, because its CA is not trusted here
  certificate 01 of CN=Card: added
