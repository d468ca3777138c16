package org.solarqc.alerting.delivery;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.solarqc.model.InputException;
import org.solarqc.model.config.Entry;
import org.solarqc.model.config.Section;

/** Reads a route's {@code tls} section. */
final class Trust {
    private Trust() {}

    /**
     * A context that trusts the route's own CA and no other, or null if the system's are to be used.
     *
     * @param secure whether the route uses TLS at all
     */
    static @Nullable SSLContext read(Section route, boolean secure) {
        Optional<Entry> tls = route.find("tls");
        if (tls.isEmpty()) {
            return null;
        } else if (!secure) {
            throw tls.get().error("'tls' is given, but this route does not use TLS; switch that on, or drop 'tls'");
        }
        Entry ca = tls.get().section("ca").require("ca");
        try (InputStream pem = Files.newInputStream(ca.path())) {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
                store.setCertificateEntry("ca-" + store.size(), certificate);
            }
            if (store.size() == 0) {
                throw new CertificateException();
            }
            var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (IOException e) {
            throw ca.error(
                    String.valueOf(InputException.cannot("read", ca.path(), e).getMessage()));
        } catch (GeneralSecurityException e) {
            throw ca.error(ca.path() + " holds no certificate; it must be PEM, with a line BEGIN CERTIFICATE");
        }
    }
}
