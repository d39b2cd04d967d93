Certificates, requests and revocation lists that are malformed, or out of place.

  $ peer_key ROOT && peer_key PEER && peer_certificate ROOT ROOT R1 3 >root.crt
  $ ediseal init --home bank --id BANK --no-token -q && trust bank root.crt
  $ peer_certificate PEER ROOT P1 7 >peer.crt && bank cert import peer.crt -q
  $ altered() { sed "$1" peer.crt | bank cert import -; }

An EDIFACT certificate needs its reference, its parties, sound dates and separators, a key and a
signature.

  $ altered 's/USR.*//'
  ediseal: standard input: byte 0: the certificate lacks USR, the issuer's signature
  [3]
  $ altered 's/^USC+P1/USC+/'
  ediseal: standard input: byte 0: USC lacks the certificate's reference
  [3]
  $ altered 's/+4:K1:ROOT/+4:K1/'
  ediseal: standard input: byte 0: USC lacks the ID of the owner or of the issuer
  [3]
  $ altered 's/20990101/20991301/'
  ediseal: standard input: byte 0: USC holds a malformed date or time
  [3]
  $ altered 's/+4++++++2:/+4++2727:1++++2:/'
  ediseal: standard input: byte 0: a separator in USC is not one byte
  [3]
  $ altered 's/+10001:13//'
  ediseal: standard input: byte 0: USA lacks the exponent
  [3]
  $ altered "s/USA+7[^']*'//"
  ediseal: standard input: byte 0: no USA holds the owner's key
  [3]

A request needs its owner, and a subject's key.

  $ request="s/^USC[^']*'/USC++3:K1:PEER'/; s/USA+4.*//"
  $ altered "$request; s/3:K1:PEER/3::PEER/"
  ediseal: standard input: byte 0: USC lacks the owner's ID or the key's name
  [3]
  $ altered "$request; s/USA+7/USA+3/"
  ediseal: standard input: byte 0: the request is not for a subject's RSA key
  [3]

A request is not a certificate.

  $ sed "$request" peer.crt >peer.req && trust bank peer.req
  ediseal: peer.req: one certificate is expected here, but there are 0
  hint: this is a request, from which a CA makes one
  [3]
  $ bank cert check peer.req
  ediseal: peer.req holds no certificate and no revocation list
  [3]

A CA's certificate that says it is revoked does not become an anchor.

  $ peer_certificate ROOT ROOT R2 3 "s/0000'USA/0000+2'USA/" >ended.crt && trust bank ended.crt
  ediseal: certificate R2 is marked as revoked
  [1]

The commands say what they lack.

  $ bank cert import
  ediseal: name a FILE, or give --from-token
  [2]
  $ bank cert show NOBODY
  ediseal: no certificate has the reference, owner or fingerprint "NOBODY"
  hint: `ediseal cert list` shows those that there are
  [2]
  $ bank cert trust root.crt --fingerprint 1234
  ediseal: "1234" is not a SHA-256 fingerprint
  hint: it has 64 hexadecimal digits
  [2]
  $ bank cert check peer.crt --lint
  ediseal: certificate P1 is not an X.509 one
  hint: the lint is for Ukrainian qualified certificates
  [2]

An X.509 certificate needs a subject and sound times.

  $ x509_root X && x509_trust bank X.cer
  $ openssl req -x509 -new -key X.pem -subj / | bank cert import -
  ediseal: standard input: byte 0: the certificate lacks a subject or an issuer
  [3]
  $ openssl x509 -in X.cer -outform DER | hex | sed -E 's/(301E170D....)..../\13939/' | unhex |
  >   bank cert import -
  ediseal: standard input: byte 0: a time is malformed
  [3]

So must its container be sound.

  $ sed '2s/^./!/' X.cer | bank cert import -
  ediseal: standard input: byte 0: the PEM block "CERTIFICATE" is not Base64
  [3]
  $ openssl cms -data_create -in X.cer -outform DER | bank cert import -
  ediseal: standard input: byte 0: this PKCS#7 file holds no certificates
  [3]

No reader would take a file with both kinds.

  $ bank cert export P1 CN=X -o no
  ediseal: X.509 and EDIFACT certificates cannot share a file
  [2]

A revocation list holds only from its issue until the next is due.

  $ x509_crl X 1 >X.crl && bank cert check X.crl -q
  $ bank cert check X.crl --at 2020-01-01 -q
  revocation list 1 of CN=X: REJECTED, code 7: it was issued only at *
  [1]
  $ bank cert check X.crl --at "$(date -d '+30 days' +%F)" -q
  revocation list 1 of CN=X: REJECTED, code 6: a newer one was due at *
  [1]

A list that cannot be verified stops the check, and is not just left out.

  $ x509_root Y && x509_crl Y 1 >Y.crl && bank cert check X.cer --crl Y.crl
  ediseal: revocation list 1 of CN=Y: it is not from a trusted key of CN=Y
  [1]

A certificate that an editor has saved as UTF-16.

  $ echo '-----BEGIN CERTIFICATE-----' | iconv -t UTF-16 >wide.pem && bank cert import wide.pem
  ediseal: wide.pem: *the file is encoded in UTF-16
  hint: save it as ASCII or UTF-8
  [3]
