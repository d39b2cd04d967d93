With `lists = required`, each step of an X.509 path needs a current list that covers it.

  $ ediseal init --home bank --id BANK --no-token --strict -q && bank partner add PEER --subject CN=Peer --headers partial -q
  $ x509_root Root && x509_trust bank Root.cer && x509_issue Root Sub 10 basicConstraints=critical,CA:TRUE
  $ x509_named Sub Peer 20 /CN=Peer crlDistributionPoints=URI:http://ca.example/1.crl && bank cert import Sub.cer Peer.cer -q
  $ x509_message Peer >in.edi && verdict() { "$@" ediseal verify in.edi --home bank --json | jq -r '.messages[0] | if .ok then "good" else .reason end'; true; }
  $ verdict && bank status 2>&1 | grep list
  certificate 20 needs a current revocation list of CN=Sub, and none that covers it is imported
  ediseal: warning: no revocation list of CN=Sub (http://ca.example/1.crl) has been imported

These do not cover it: a list of CAs, of another distribution point, of some reasons, a delta without
its full list, and the list of another key with the CA's name.

  $ partial() { more="issuingDistributionPoint=critical,@point\n[point]\n$3" x509_crl "$1" "$2"; }
  $ x509_named Root Twin 11 /CN=Sub basicConstraints=critical,CA:TRUE
  $ { partial Sub 1 onlyCA=TRUE; partial Sub 2 fullname=URI:http://ca.example/2.crl; partial Sub 3 onlysomereasons=keyCompromise
  >   x509_delta Sub 5 4; x509_crl Twin 4; cat Twin.cer; } | bank cert import - -q && verdict
  certificate 20 needs a current revocation list of CN=Sub, and none that covers it is imported

Its own point's list does. The root's list of subjects does not cover the CA between them.

  $ { partial Sub 6 fullname=URI:http://ca.example/1.crl; partial Root 1 onlyuser=TRUE; } | bank cert import - -q && verdict
  certificate 10 needs a current revocation list of CN=Root, and none that covers it is imported
  $ bank cert check Peer.cer -q && bank cert check Peer.cer --lists required
  certificate 20 of CN=Peer: REJECTED, code 13: certificate 10 needs a current revocation list of CN=Root, *
  [1]
  $ x509_crl Root 2 >root.crl && bank cert check Peer.cer --lists required --crl root.crl -q
  $ bank cert import root.crl -q && verdict && bank cert check Peer.cer --lists required
  good
  certificate 20 of CN=Peer: valid

A list is current only until the next is due. Importing it after that says so.

  $ verdict at '+8 days' && at '+8 days' ediseal cert import root.crl --home bank
  certificate 20 needs a current revocation list of CN=Sub, and a new one was due at *
  revocation list 2 of CN=Root: already known, but it is overdue: a newer one was due at *

A fresh delta extends its full list. Overdue lists are still reported, by scope and from full lists.

  $ later() { at '+6 days' bash -c 'source "$support/x509.sh" && "$@"' - "$@"; }
  $ { later x509_crl Sub 7; later x509_delta Root 3 2; } | bank cert import - -q && verdict at '+8 days'
  good
  $ at '+8 days' ediseal status --home bank 2>&1 | grep -o 'list of CN=Root.* was due' | sort
  list of CN=Root (subjects only) was due
  list of CN=Root was due
  $ bank partner set PEER --lists optional -q && verdict at '+20 days'
  good

A list whose limits cannot be read is refused, and a file given as a list makes no CA trusted.

  $ more=2.5.29.28=critical,DER:0500 x509_crl Root 9 | bank cert import -
  revocation list 9 of CN=Root: REFUSED, code 11: its distribution point or the number of its full list is malformed
  [1]
  $ x509_root Other && x509_issue Other Leaf 30 '' && bank cert check Leaf.cer --crl Other.cer
  certificate 30 of CN=Leaf: REJECTED, code 3: *
  [1]
  $ bank cert check Peer.cer --lists required --signature-only
  ediseal: --signature-only checks no lists, so it cannot require them
  [2]

EDIFACT certificates have no such lists.

  $ peer_key ROOT && peer_certificate ROOT ROOT R1 3 >root.crt && peer_certificate Peer ROOT P1 7 >peer.crt
  $ ediseal cert check peer.crt --issuer root.crt --lists required
  certificate P1 of Peer: valid
