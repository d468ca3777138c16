package org.solarqc.model.config;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.solarqc.model.InputException;

/** Reads a {@code tls} section, whose files are PEM as brokers and web servers use them. */
public final class Tls {
    private static final Pattern KEY = Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)-----END");
    private static final Pattern CERTIFICATE = Pattern.compile("-----BEGIN CERTIFICATE-----([^-]+)-----END");
    private static final char[] NO_PASSWORD = {};

    private Tls() {}

    /** Trusts {@code ca} alone if that is given, and shows {@code certificate} and {@code key} if those are. */
    public static SSLContext read(Section tls) {
        try {
            Optional<Entry> ca = tls.find("ca");
            boolean identified =
                    tls.find("certificate").isPresent() || tls.find("key").isPresent();
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(
                    identified ? identity(tls.require("certificate"), tls.require("key")) : null,
                    ca.isPresent() ? trust(ca.get()) : null,
                    null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw tls.error("TLS cannot be set up with these files: " + e.getMessage());
        }
    }

    private static TrustManager[] trust(Entry ca) throws GeneralSecurityException, IOException {
        KeyStore store = emptyStore();
        for (Certificate certificate : certificates(ca)) {
            store.setCertificateEntry("ca-" + store.size(), certificate);
        }
        var factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return factory.getTrustManagers();
    }

    private static KeyManager[] identity(Entry certificate, Entry key) throws GeneralSecurityException, IOException {
        List<Certificate> chain = certificates(certificate);
        KeyStore store = emptyStore();
        store.setKeyEntry("client", privateKey(key, chain.get(0)), NO_PASSWORD, chain.toArray(Certificate[]::new));
        var factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, NO_PASSWORD);
        return factory.getKeyManagers();
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        return store;
    }

    /** The blocks are picked out, since Java refuses a file that also holds a key. One with no block may be binary. */
    private static List<Certificate> certificates(Entry file) {
        List<byte[]> blocks = blocks(file, CERTIFICATE);
        var certificates = new ArrayList<Certificate>();
        try {
            for (byte[] block : blocks.isEmpty() ? List.of(bytes(file)) : blocks) {
                certificates.addAll(
                        CertificateFactory.getInstance("X.509").generateCertificates(new ByteArrayInputStream(block)));
            }
        } catch (CertificateException e) {
            throw blocks.isEmpty() ? noCertificate(file) : damaged(file);
        }
        if (certificates.isEmpty()) {
            throw noCertificate(file);
        }
        return certificates;
    }

    private static PrivateKey privateKey(Entry file, Certificate certificate) throws GeneralSecurityException {
        byte[] block = blocks(file, KEY).stream()
                .findFirst()
                .orElseThrow(() -> file.error(file.path() + " holds no unencrypted PKCS #8 key; convert it with:"
                        + " openssl pkcs8 -topk8 -nocrypt -in OLD.key -out NEW.key"));
        try {
            return KeyFactory.getInstance(certificate.getPublicKey().getAlgorithm())
                    .generatePrivate(new PKCS8EncodedKeySpec(block));
        } catch (InvalidKeySpecException e) {
            throw file.error(file.path() + " is not the key of this certificate");
        }
    }

    private static List<byte[]> blocks(Entry file, Pattern kind) {
        try {
            return kind.matcher(new String(bytes(file), StandardCharsets.ISO_8859_1))
                    .results()
                    .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
                    .toList();
        } catch (IllegalArgumentException e) {
            throw damaged(file);
        }
    }

    private static byte[] bytes(Entry file) {
        try {
            return Files.readAllBytes(file.path());
        } catch (IOException e) {
            throw file.error(InputException.cannot("read", file.path(), e));
        }
    }

    private static InputException noCertificate(Entry file) {
        return file.error(file.path() + " holds no certificate; it must be PEM, with a line BEGIN CERTIFICATE");
    }

    private static InputException damaged(Entry file) {
        return file.error(file.path() + " is damaged; copy it again");
    }
}
