Security headers that ask for what is not agreed. Each has a good signature, made with OpenSSL, so
only the check of the header stops it.

  $ peer_key ROOT && peer_key PEER && peer_certificate ROOT ROOT R1 3 >root.crt
  $ ediseal init --home bank --id BANK --no-token -q && trust bank root.crt
  $ peer_certificate PEER ROOT P1 7 | bank cert import - -q
  $ under() { peer_message PEER "USH+94W+$1'USA+1:0:1:48:1'USC+P1'" "BGM+450+1'"; }
  $ under 1+01+1+1+2+2+1 | codes bank verify -
  codes 0

A receipt's service on a payment: who signs for having received it has not ordered it.

  $ under 5+01+1+1+2+2+1 | bank verify - -q
  message 1 (PAYORD) of interchange 1: REJECTED, code 13: the service is non-repudiation of receipt, and a signature is agreed
  [1]

A referenced service inline: that service is for an AUTACK that secures other structures.

  $ under 7+01+1+1+2+2+1 | bank verify - -q
  message 1 (PAYORD) of interchange 1: REJECTED, code 13: the service is non-repudiation of origin of another structure, and a signature is agreed
  [1]

Compression: the body that is signed would not be the one that is meant.

  $ under 1+01+1+1+2+2+1+++++9 | bank verify - -q
  message 1 (PAYORD) of interchange 1: REJECTED, code 13: compression is not supported
  [1]

A USR without a value is no signature.

  $ under 1+01+1+1+2+2+1 | sed "s/USR+[0-9A-F]*/USR/" | bank verify - -q
  message 1 (PAYORD) of interchange 1: REJECTED, code 11: USR lacks the mandatory element S508
  [1]
