Forms in which X.509 certificates and lists come.

  $ ediseal init --home bank --id BANK --no-token -q && x509_root Root '/CN=The Root' && x509_trust bank Root.cer && peer_key key
  $ leaf() { cp key.pem "$2.pem" && openssl req -new -key key.pem -subj "${subject:-/CN=$2}" -out "$2.csr" && x509_certify "$@"; }
  $ verdict() { bank cert check "$@" 2>&1 | head -n 1 | sed 's/^certificate [^:]*: //'; true; }

Bare Base64, padded DER, OpenSSL's TRUSTED CERTIFICATE, and PEM after a text that mentions a segment.

  $ leaf Root A 10 '' && openssl x509 -in A.cer -outform DER >A.der && base64 A.der >bare && { cat A.der; printf '\0\0\r\n'; } >padded
  $ openssl x509 -in A.cer -addtrust emailProtection >trusted && { echo 'For UNH and SUNHILL'; cat A.cer; } >noted
  $ for file in bare padded trusted noted; do verdict $file; done | xargs
  valid valid valid valid
  $ { cat A.der; echo more; } >more && verdict more
  ediseal: more: byte *: this is no X.509 certificate, *

Purposes of a key, a critical qcStatements, and an algorithm that we lack.

  $ for purposes in 1.3.6.1.5.5.7.3.36,codeSigning serverAuth serverAuth,clientAuth; do
  >   leaf Root B 11 extendedKeyUsage=$purposes && bank cert show B.cer --json | jq '.certificates[0].sign'
  > done | xargs
  true false true
  $ for value in 300A3008060604008E460101 0500; do leaf Root B 11 1.3.6.1.5.5.7.1.3=critical,DER:$value && verdict B.cer; done
  valid
  REJECTED, code 3: certificate 11 has no valid path: unhandled critical extension 1.3.6.1.5.5.7.1.3
  $ changed() { basenc --base16 -w0 "$1" | sed "$2" | basenc --base16 -d; }
  $ changed A.der s/2A864886F70D01010B/2A864886F70D01017F/g >odd.der && verdict odd.der
  REJECTED, code 4: certificate 10 is signed with the algorithm 1.2.840.113549.1.1.127, which is not supported
  $ openssl x509 -in Root.cer -outform DER >Root.der && changed Root.der s/2A864886F70D010101/2A864886F70D01017E/ >odd.der
  $ verdict A.cer --issuer odd.der
  REJECTED, code 4: certificate 10 is from CN=The Root, whose key for 1.2.840.113549.1.1.126 is not supported

A CA may demand a policy of those below it.

  $ x509_issue Root Sub 20 'basicConstraints=critical,CA:TRUE\ncertificatePolicies=1.2.3\npolicyConstraints=requireExplicitPolicy:0'
  $ for policy in 1.2.3 1.2.4; do leaf Sub B 21 certificatePolicies=$policy && verdict B.cer --issuer Root.cer --issuer Sub.cer; done
  valid
  REJECTED, code 3: certificate 21 has no valid path: no explicit policy

A CA may have a separate key for its lists. Blanks and case do not make another name.

  $ subject='/CN=The Root' leaf Root Lists 30 keyUsage=cRLSign && x509_crl Root 1 >root.crl && x509_crl Lists 2 10:keyCompromise >own.crl
  $ verdict A.cer --issuer Root.cer --issuer Lists.cer --crl own.crl
  REJECTED, code 8: *
  $ cp Root.pem Blank.pem && openssl req -x509 -new -key Blank.pem -subj '/CN=  the   ROOT ' -out Blank.cer && leaf Blank B 31 ''
  $ x509_crl Root 3 31:keyCompromise >blank.crl && verdict B.cer --lists required --crl root.crl && verdict B.cer --crl blank.crl
  valid
  REJECTED, code 8: *

An indirect list covers the certificates that name its issuer, and no others.

  $ leaf Root Agent 40 keyUsage=cRLSign && leaf Sub C 41 'certificatePolicies=1.2.3\ncrlDistributionPoints=point\n[point]\nCRLissuer=dirName:agent\n[agent]\nCN=Agent'
  $ leaf Sub D 42 certificatePolicies=1.2.3 && more='issuingDistributionPoint=critical,@point\n[point]\nindirectCRL=TRUE' x509_crl Agent 1 41:keyCompromise >agent.crl
  $ bank cert import Sub.cer Agent.cer agent.crl root.crl -q && verdict C.cer --lists required && verdict D.cer --lists required
  valid
  REJECTED, code 13: certificate 42 needs a current revocation list of CN=Sub, *

More than 50 certificates get a summary.

  $ changed A.der s/2A864886F70D01010B/2A864886F70D01017F/g >odd.der
  $ for _ in {1..60}; do cat A.cer; done >many.pem && bank cert import many.pem odd.der
  certificate 10 of CN=A: REFUSED, code 4: *
  61 certificates: 1 added, 59 already known, 1 refused; --json reports on each
  [1]
  $ bank cert import many.pem --json | jq '.certificates | length'
  60
