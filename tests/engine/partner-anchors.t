Anchors that count only for named partners. Messages come from PEER, or from OTHER.

  $ ediseal init --home bank --id BANK --soft -q && is_ca='basicConstraints=critical,CA:TRUE\nkeyUsage=keyCertSign,cRLSign'
  $ from() { sed "s/+PEER+/+$1+/" in.edi | bank verify - --json "${@:2}" | jq -r '.messages[0] | if .ok then "good" else "\(.code) \(.reason)" end'; true; }
  $ named() { peer_message PEER "USH+94W+1+01+1+1+2+2+1'USA+1:0:1:48:1'USC+$1'" "BGM+1'" >in.edi; }

A bare key has the fingerprint of its DER, and the name that we give it.

  $ peer_key PEER && openssl pkey -in PEER.pem -pubout -out key.pub && openssl pkey -in PEER.pem -pubout -outform DER -out key.der
  $ bank cert import key.pub
  certificate * REFUSED, code 3: * is a bare key, and `ediseal cert trust` has not named a partner for it
  [1]
  $ bank cert trust key.pub --fingerprint "$(fingerprint key.der)" --partner PEER --name KEY1
  trusted KEY1 as the own key of PEER
  $ named KEY1 && from PEER && from OTHER && from PEER --signer OTHER
  good
  13 certificate KEY1 is trusted only for other partners
  13 certificate KEY1 is trusted only for other partners
  $ bank partner add PEER --cipher aes256 --lists required -q && sed 's/+PAYER+BANK+/+BANK+PEER+/' pay.edi | bank encrypt - -o - -q | grep -ac 'USC+KEY1'
  1
  $ bank partner remove PEER -q && bank receive in.edi -o out.edi -q && bank cert export KEY1 -o - -q | cmp - key.pub
  $ bank journal export 1/1 -o proof.json -q && codes ediseal journal verify proof.json --fingerprint "$(fingerprint key.der)" --signer PEER 2>/dev/null
  codes 0

Trusting it again adds partners, and never opens it to all.

  $ trust bank key.der --partner OTHER && trust bank key.der && from OTHER && from THIRD
  good
  13 certificate KEY1 is trusted only for other partners
  $ bank cert list --json | jq -c '.certificates[0] | [.reference, .format, .partners]'
  ["KEY1","bare key",["PEER","OTHER"]]
  $ bank cert distrust KEY1 -q && from PEER
  3 * is a bare key, *

What cannot be trusted so.

  $ refusal() { trust bank "$@" 2>&1 | head -n 1; true; }
  $ refusal key.der; refusal key.der --partner PEER --as ca; refusal key.der --as partner; refusal key.der --partner PEER --separate
  ediseal: certificate * is not a CA's own, self-signed certificate
  ediseal: certificate * is not a CA's own, self-signed certificate
  ediseal: --as takes ca or partner, and goes with --partner
  ediseal: --succeeds and --separate are only for a CA
  $ refusal key.der --partner PEER --name "$(printf %036d 1)"; refusal key.der --partner PEER:; : >empty && refusal empty
  ediseal: a key's name has at most 35 printable characters
  ediseal: "PEER:" cannot be an address
  ediseal: empty: one certificate is expected here, but there are 0
  $ openssl genpkey -algorithm ed25519 | openssl pkey -pubout -outform DER >ed.der && refusal ed.der --partner PEER
  ediseal: the key is for ED25519, which is not supported

A partner's own certificate needs no `subject`. The openssl command marks this one as a CA's, but it
certifies nothing here, and it ends when it says.

  $ cp PEER.pem Own.pem && openssl req -x509 -new -key Own.pem -subj /CN=Own -days 30 -out Own.cer
  $ x509_trust bank Own.cer --partner PEER && x509_message Own >in.edi && from PEER && from OTHER
  good
  13 certificate * is trusted only for other partners
  $ at '+40 days' ediseal verify in.edi --home bank --json | jq '.messages[0].code'
  6
  [1]
  $ leaf() { cp PEER.pem "$2.pem" && openssl req -new -key PEER.pem -subj "/CN=$2" -out "$2.csr" && x509_certify "$@"; }
  $ leaf Own Below 5 '' && bank cert import Below.cer
  certificate 05 of CN=Below: REFUSED, code 3: certificate 05 is from CN=Own, which is not a trusted CA
  [1]
  $ leaf Own Code 6 extendedKeyUsage=codeSigning && { x509_trust bank Code.cer --partner PEER; x509_trust bank Own.cer --name N; }
  ediseal: certificate 06 is for neither signing nor enciphering
  ediseal: only a bare key takes a name; a certificate has its own
  [2]
  $ ediseal cert check key.der --issuer Own.cer --signature-only
  certificate * REJECTED, code 3: a bare key is signed by nobody
  [1]

An EDIFACT certificate may be one too, also where the message embeds it.

  $ peer_certificate PEER PEER E1 7 >own.crt && trust bank own.crt --partner OTHER
  $ peer_message PEER "USH+94W+1+01+1+1+2+2+1'USA+1:0:1:48:1'$(tr -d '\n' <own.crt)" "BGM+1'" >in.edi && from OTHER && from PEER
  good
  13 certificate E1 is trusted only for other partners

An issuing CA, chosen from a chain by its fingerprint. Only its own list is required.

  $ x509_root Root /CN=Root -sha1 && x509_issue Root Sub 10 "$is_ca" && leaf Sub Peer 20 ''
  $ openssl crl2pkcs7 -nocrl -certfile Sub.cer -certfile Root.cer -out chain.p7b && refusal chain.p7b
  ediseal: chain.p7b: one certificate is expected here, but there are 2
  $ bank cert trust chain.p7b --partner PEER --fingerprint "$(openssl x509 -in Sub.cer -outform DER | fingerprint /dev/stdin)" | grep trusted\ the
  trusted the CA CN=Sub, only for PEER
  $ bank partner add PEER --subject CN=Peer --lists required -q && bank partner add OTHER --subject CN=Peer --issuer CN=Sub -q
  $ { x509_crl Sub 1; cat Peer.cer; } | bank cert import - -q && x509_message Peer >in.edi && from PEER && from OTHER
  good
  13 certificate 20 is from a CA that is trusted only for other partners

It cannot revoke another CA's certificates by certifying a key under that CA's name.

  $ x509_root Far && x509_trust bank Far.cer && leaf Far Victim 30 '' && mkdir fake && cp Sub.* PEER.pem fake
  $ (cd fake && leaf Sub Far 31 "$is_ca" && cat Far.cer && x509_crl Far 1 30:keyCompromise) | bank cert import - -q && bank cert check Victim.cer
  certificate 30 of CN=Victim: valid
  $ mkdir twin && (cd twin && x509_root Far && x509_trust ../bank Far.cer --partner OTHER --as ca --separate && x509_crl Far 2 30:keyCompromise) | bank cert import - -q
  $ bank cert check Victim.cer
  certificate 30 of CN=Victim: valid

A root's own SHA-1 signature does not matter, and admits no SHA-1 below it. With the root trusted
for all, its issuing CA counts for all.

  $ x509_trust bank Root.cer && x509_crl Root 1 | bank cert import - -q && from PEER && from OTHER
  good
  good
  $ leaf Root Weak 40 '' -sha1 && bank cert check Weak.cer
  certificate 40 of CN=Weak: REJECTED, code 2: certificate 40 is hashed with SHA1, which its CA's profile does not allow
  [1]

A key under a CA that is trusted only for a partner does not sign our journal.

  $ x509_root Narrow && x509_trust bank Narrow.cer --partner PEER --as ca
  $ ediseal-keys generate K --pkcs10 CN=Ours -o Ours.der --home bank -q && openssl req -inform "$(grep -q BEGIN Ours.der && echo PEM || echo DER)" -in Ours.der -out Ours.csr
  $ x509_certify Narrow Ours 50 keyUsage=digitalSignature && bank cert import Ours.cer -q && bank journal sign
  ediseal: the journal cannot be signed: * is trusted only for partners; if it is ours, trust its anchor again with --partner BANK
  [1]
  $ x509_trust bank Narrow.cer --partner BANK && bank journal sign -q

Whoever narrows the trust in a root, or hides it behind a nearer anchor, is told who loses by that.

  $ bank cert trust Root.cer --partner OTHER --as ca --fingerprint "$(openssl x509 -in Root.cer -outform DER | fingerprint /dev/stdin)" 2>&1 | grep warning
  ediseal: warning: it was trusted for all partners, and now counts only for those that you name
  ediseal: warning: CN=Sub is an anchor of its own, and does not count for OTHER; to mend that, trust it again with --partner OTHER
