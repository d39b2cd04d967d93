Which X.509 CAs may certify a partner. Every signer here has the subject CN=Peer.

  $ ediseal init --home bank --id BANK --no-token -q && bank partner add PEER --subject CN=Peer -q
  $ is_ca=basicConstraints=critical,CA:TRUE && sum() { openssl x509 -in "$1.cer" -noout -fingerprint -sha256 | cut -d= -f2; }
  $ peer() { cp key.pem "$2.pem" && cp key.csr "$2.csr" && x509_certify "$1" "$2" "$3" '' "${@:4}" && bank cert import "$2.cer" -q; }
  $ verdicts() { for name; do x509_message "$name" | bank verify - --json | jq '.messages[0].code'; done | xargs; true; }
  $ issuer() { bank partner set PEER --issuer "$1" -q && verdicts "${@:2}"; }
  $ peer_key key && openssl req -new -key key.pem -subj /CN=Peer -out key.csr
  $ x509_root Root /O=Trust/CN=Root && x509_trust bank Root.cer
  $ x509_named Root Sub 10 /CN=Sub $is_ca && x509_named Root Sub2 11 /CN=Sub $is_ca && x509_named Root Side 12 /CN=Side $is_ca
  $ bank cert import Sub.cer Sub2.cer Side.cer -q && peer Sub a 21 && peer Sub2 b 22 && peer Side c 23

CAs below one root are related. `issuer` may be the root or an issuing CA, whose next key counts too.

  $ verdicts a b c; issuer /O=Trust/CN=Root a b c; issuer "$(sum Root)" a b c; issuer CN=Sub a b c; issuer "$(sum Sub)" a b c
  0 0 0
  0 0 0
  0 0 0
  0 0 13
  0 0 13

Another root with the same name is another CA, and so is an issuing CA of the same name below it.

  $ x509_root Twin /O=Trust/CN=Root && bank cert trust Twin.cer --fingerprint "$(sum Twin)" | sed -n 2p
  it counts as another CA than the known one of that name; if it is that CA's next key, trust it again with --succeeds
  $ x509_named Twin Sub3 13 /CN=Sub $is_ca && bank cert import Sub3.cer -q && peer Sub3 d 24
  $ issuer "$(sum Root)" a d; issuer "$(sum Sub)" a d; issuer CN=Root,O=Trust a d; issuer CN=Sub a d
  0 13
  0 13
  13 13
  13 13

It cannot join the first CA by certifying that CA's key. The first CA can adopt it in that way.

  $ link() { cp "$2.pem" link.pem && openssl req -new -key link.pem -subj /O=Trust/CN=Root -out link.csr &&
  >   x509_certify "$1" link "$3" "$is_ca\nauthorityKeyIdentifier=keyid:always" && bank cert import link.cer -q; }
  $ link Twin Root 30 && issuer "$(sum Root)" a d
  0 13
  $ link Root Twin 31 && verdicts a d
  0 0

A CA that may use SHA-1 or small keys is weak only for the paths that do.

  $ x509_root Old && x509_trust bank Old.cer --hash sha1 --min-key-bits 1024
  $ peer_key Small 1024 && openssl req -new -key Small.pem -subj /CN=Small -out Small.csr && x509_certify Old Small 40 $is_ca
  $ x509_named Old Hashed 41 /CN=Hashed $is_ca -sha1 && bank cert import Small.cer Hashed.cer -q
  $ peer Old e 42 && peer Old f 43 -sha1 && peer Small g 44 && peer Hashed h 45 && issuer CN=Old e f g h
  0 13 13 13
