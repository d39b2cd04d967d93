// Bouncy Castle's opinion of the Ukrainian algorithms.
//   certificate ISSUER FILE, list ISSUER FILE   verifies it
//   message CERTIFICATE HEX <scope              verifies a little-endian signature
//   kupyna ISSUER FILE...                       verifies certificates and lists signed with DSTU 7564
//   kupyna-message CERTIFICATE HEX BITS <scope  verifies a signature with DSTU 7564
//   kupyna-roots                                writes a self-signed certificate for each size
//   kupyna-rate BITS                            MB hashed in a second of processor time, after a warm-up
//   rate ISSUER FILE                            verifications in a second, after a warm-up
//   roots                                       writes a self-signed certificate for each curve and
//                                               byte order, and one for GOST 34.310
//   request SUBJECT                             prints a PKCS#10 request without attributes

import java.io.FileInputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.*;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Date;
import org.bouncycastle.asn1.*;
import org.bouncycastle.asn1.ua.*;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.*;
import org.bouncycastle.crypto.digests.DSTU7564Digest;
import org.bouncycastle.crypto.digests.GOST3411Digest;
import org.bouncycastle.crypto.generators.*;
import org.bouncycastle.crypto.params.*;
import org.bouncycastle.crypto.signers.*;
import org.bouncycastle.jcajce.provider.asymmetric.util.ECUtil;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.jce.spec.GOST3410ParameterSpec;
import org.bouncycastle.util.Arrays;
import org.bouncycastle.util.BigIntegers;
import org.bouncycastle.util.encoders.Hex;

final class Ukraine {
  static final String LITTLE = "1.2.804.2.1.1.1.1.3.1.1";
  static final String KUPYNA = "1.2.804.2.1.1.1.1.3.6.";
  static final SecureRandom RANDOM = new SecureRandom();

  interface Signer {
    ASN1Encodable sign(byte[] digest) throws Exception;
  }

  static CertificateFactory factory() throws Exception {
    return CertificateFactory.getInstance("X.509", "BC");
  }

  static X509Certificate certificate(String path) throws Exception {
    return (X509Certificate) factory().generateCertificate(new FileInputStream(path));
  }

  static boolean holds(PublicKey key, byte[] text, byte[] value) throws Exception {
    var signature = java.security.Signature.getInstance(LITTLE, "BC");
    signature.initVerify(key);
    signature.update(text);
    return signature.verify(value);
  }

  static ASN1Sequence sequence(ASN1Encodable... parts) {
    return new DERSequence(parts);
  }

  static byte[] digest(org.bouncycastle.crypto.Digest hash, byte[] text) {
    byte[] digest = new byte[hash.getDigestSize()];
    hash.update(text, 0, text.length);
    hash.doFinal(digest, 0);
    return digest;
  }

  static DSTU7564Digest kupyna(String oid) {
    return new DSTU7564Digest(java.util.Map.of(KUPYNA + "1.1", 256, KUPYNA + "2.1", 384, KUPYNA + "3.1", 512).get(oid));
  }

  // Bouncy Castle has DSTU 4145 and DSTU 7564, but no signature algorithm that joins them.
  static void verifyDigest(PublicKey key, byte[] digest, byte[] value) throws Exception {
    var signer = new DSTU4145Signer();
    var point = (org.bouncycastle.jce.interfaces.ECPublicKey) key;
    signer.init(false, ECUtil.generatePublicKeyParameter(point));
    byte[] number = Arrays.reverse(value);
    int half = number.length / 2;
    if (!signer.verifySignature(digest, new BigInteger(1, number, half, half), new BigInteger(1, number, 0, half)))
      throw new SignatureException();
  }

  static void verifyKupyna(PublicKey key, String path) throws Exception {
    byte[] file = Files.readAllBytes(Path.of(path));
    if (file[0] == '-') file = java.util.Base64.getMimeDecoder().decode(new String(file).split("-----")[2]);
    var parts = ASN1Sequence.getInstance(file);
    var hash = kupyna(AlgorithmIdentifier.getInstance(parts.getObjectAt(1)).getAlgorithm().getId());
    byte[] value = ASN1OctetString.getInstance(ASN1BitString.getInstance(parts.getObjectAt(2)).getOctets()).getOctets();
    verifyDigest(key, digest(hash, parts.getObjectAt(0).toASN1Primitive().getEncoded()), value);
  }

  static void kupynaRoots() throws Exception {
    var oid = new ASN1ObjectIdentifier(LITTLE + ".2.9");
    var generator = new DSTU4145KeyPairGenerator();
    generator.init(new ECKeyGenerationParameters(DSTU4145NamedCurves.getByOID(oid), RANDOM));
    var pair = generator.generateKeyPair();
    byte[] point = DSTU4145PointEncoder.encodePoint(((ECPublicKeyParameters) pair.getPublic()).getQ());
    for (String arc : new String[] {"1.1", "2.1", "3.1"}) {
      String file = "castle" + 8 * kupyna(KUPYNA + arc).getDigestSize() + ".cer";
      root(file, KUPYNA + arc, sequence(oid), new DEROctetString(Arrays.reverse(point)), null, digest -> {
        var signer = new DSTU4145Signer();
        signer.init(true, pair.getPrivate());
        BigInteger[] rs = signer.generateSignature(digest);
        return new DEROctetString(Arrays.reverse(BigIntegers.asUnsignedByteArray(108, rs[1].shiftLeft(8 * 54).add(rs[0]))));
      });
    }
  }

  static int kupynaRate(int bits, int seconds) {
    byte[] text = new byte[1_000_000];
    for (int at = 0; at < text.length; at++) text[at] = (byte) (at % 251);
    var hash = new DSTU7564Digest(bits);
    var clock = java.lang.management.ManagementFactory.getThreadMXBean();
    int count = 0;
    for (long end = clock.getCurrentThreadCpuTime() + seconds * 1_000_000_000L; clock.getCurrentThreadCpuTime() < end; count++)
      hash.update(text, 0, text.length);
    return count / seconds;
  }

  // Without an S-box, `oid` names DSTU 7564.
  static void root(String file, String oid, ASN1Encodable parameters, ASN1Encodable key, byte[] box, Signer signer)
      throws Exception {
    var algorithm = new AlgorithmIdentifier(new ASN1ObjectIdentifier(oid));
    var fields = new V3TBSCertificateGenerator();
    fields.setSerialNumber(new ASN1Integer(1));
    fields.setSignature(algorithm);
    fields.setIssuer(new X500Name("CN=" + file));
    fields.setSubject(new X500Name("CN=" + file));
    fields.setStartDate(new Time(new Date(0)));
    fields.setEndDate(new Time(new Date(1L << 42)));
    fields.setSubjectPublicKeyInfo(
        new SubjectPublicKeyInfo(new AlgorithmIdentifier(new ASN1ObjectIdentifier(box == null ? LITTLE : oid), parameters), key));
    fields.setExtensions(new Extensions(Extension.create(Extension.basicConstraints, true, new BasicConstraints(2))));
    var content = fields.generateTBSCertificate();
    byte[] digest = digest(box == null ? kupyna(oid) : new GOST3411Digest(box), content.getEncoded());
    Files.write(Path.of(file), sequence(content, algorithm, new DERBitString(signer.sign(digest))).getEncoded());
  }

  static void request(String subject) throws Exception {
    var generator = KeyPairGenerator.getInstance("DSTU4145", "BC");
    generator.initialize(new java.security.spec.ECGenParameterSpec(LITTLE + ".2.6"));
    var pair = generator.generateKeyPair();
    var name = subject.isEmpty() ? sequence() : new X500Name(subject);
    var key = SubjectPublicKeyInfo.getInstance(pair.getPublic().getEncoded());
    var content = sequence(new ASN1Integer(0), name, key, new DERTaggedObject(false, 0, new DERSet()));
    var signature = java.security.Signature.getInstance(LITTLE + ".1.1", "BC");
    signature.initSign(pair.getPrivate());
    signature.update(content.getEncoded());
    var algorithm = new AlgorithmIdentifier(new ASN1ObjectIdentifier(LITTLE + ".1.1"));
    System.out.write(sequence(content, algorithm, new DERBitString(signature.sign())).getEncoded());
    System.out.flush();
  }

  static void roots() throws Exception {
    byte[] box = new byte[128]; // An S-box of the tests' own.
    byte[] packed = new byte[64];
    for (int at = 0; at < 128; at++) {
      box[at] = (byte) ((at * 7 + at / 16 * 3) % 16);
      packed[at / 2] |= box[at] << (at % 2 == 0 ? 4 : 0);
    }
    for (ASN1ObjectIdentifier oid : DSTU4145NamedCurves.getOIDs()) {
      var curve = DSTU4145NamedCurves.getByOID(oid);
      var generator = new DSTU4145KeyPairGenerator();
      generator.init(new ECKeyGenerationParameters(curve, RANDOM));
      var pair = generator.generateKeyPair();
      byte[] point = DSTU4145PointEncoder.encodePoint(((ECPublicKeyParameters) pair.getPublic()).getQ());
      int size = BigIntegers.getUnsignedByteLength(curve.getN());
      for (boolean big : new boolean[] {false, true}) {
        root(
            "m" + curve.getCurve().getFieldSize() + (big ? "-be.cer" : "-le.cer"),
            big ? LITTLE + ".1.1" : LITTLE,
            sequence(big ? new DSTU4145ECBinary(curve) : oid, new DEROctetString(packed)),
            new DEROctetString(big ? point : Arrays.reverse(point)),
            box,
            digest -> {
              var signer = new DSTU4145Signer();
              signer.init(true, pair.getPrivate());
              BigInteger[] rs = signer.generateSignature(digest);
              byte[] value = BigIntegers.asUnsignedByteArray(2 * size, rs[1].shiftLeft(8 * size).add(rs[0]));
              return new DEROctetString(big ? value : Arrays.reverse(value));
            });
      }
    }
    var set = new GOST3410ParameterSpec("1.2.643.2.2.32.2").getPublicKeyParameters();
    var generator = new GOST3410KeyPairGenerator();
    generator.init(new GOST3410KeyGenerationParameters(RANDOM, new GOST3410Parameters(set.getP(), set.getQ(), set.getA())));
    var pair = generator.generateKeyPair();
    var group = sequence(new ASN1Integer(set.getP()), new ASN1Integer(set.getQ()), new ASN1Integer(set.getA()));
    root(
        "gost.cer",
        "1.2.804.2.1.1.1.1.3.2",
        sequence(group, new DEROctetString(box)),
        new ASN1Integer(((GOST3410PublicKeyParameters) pair.getPublic()).getY()),
        box,
        digest -> {
          var signer = new GOST3410Signer();
          signer.init(true, pair.getPrivate());
          BigInteger[] rs = signer.generateSignature(digest);
          return sequence(new ASN1Integer(rs[0]), new ASN1Integer(rs[1]));
        });
  }

  static int rate(PublicKey key, X509Certificate certificate, int seconds) throws Exception {
    byte[] text = certificate.getTBSCertificate();
    int count = 0;
    for (long end = System.nanoTime() + seconds * 1_000_000_000L; System.nanoTime() < end; count++) {
      if (!holds(key, text, certificate.getSignature())) throw new SignatureException();
    }
    return count / seconds;
  }

  static void run(String[] arguments) throws Exception {
    Security.addProvider(new BouncyCastleProvider());
    if (arguments[0].equals("roots")) {
      roots();
      return;
    }
    if (arguments[0].equals("kupyna-roots")) {
      kupynaRoots();
      return;
    }
    if (arguments[0].equals("kupyna-rate")) {
      kupynaRate(Integer.parseInt(arguments[1]), 3);
      System.out.println(kupynaRate(Integer.parseInt(arguments[1]), 1));
      return;
    }
    if (arguments[0].equals("request")) {
      request(arguments[1]);
      return;
    }
    PublicKey key = certificate(arguments[1]).getPublicKey();
    switch (arguments[0]) {
      case "certificate" -> certificate(arguments[2]).verify(key, "BC");
      case "list" -> ((java.security.cert.X509CRL) factory().generateCRL(new FileInputStream(arguments[2]))).verify(key, "BC");
      case "message" -> {
        byte[] value = new DEROctetString(Hex.decode(arguments[2])).getEncoded();
        if (!holds(key, System.in.readAllBytes(), value)) throw new SignatureException();
      }
      case "kupyna" -> {
        for (int at = 2; at < arguments.length; at++) verifyKupyna(key, arguments[at]);
      }
      case "kupyna-message" -> verifyDigest(
          key, digest(new DSTU7564Digest(Integer.parseInt(arguments[3])), System.in.readAllBytes()), Hex.decode(arguments[2]));
      default -> {
        rate(key, certificate(arguments[2]), 5);
        System.out.println(rate(key, certificate(arguments[2]), 2));
        return;
      }
    }
    System.out.println("good");
  }
}
