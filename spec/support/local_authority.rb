# frozen_string_literal: true

require "openssl"

# A certificate authority, and a TLS context for 127.0.0.1 that it has signed.
class LocalAuthority
  def initialize
    @key = OpenSSL::PKey::EC.generate("prime256v1")
    @certificate = sign("/CN=Local CA", @key, nil, "basicConstraints" => "critical,CA:TRUE")
  end

  def pem = @certificate.to_pem

  def server_context
    key = OpenSSL::PKey::EC.generate("prime256v1")
    certificate = sign("/CN=127.0.0.1", key, @certificate, "subjectAltName" => "IP:127.0.0.1")
    OpenSSL::SSL::SSLContext.new.tap { |context| context.add_certificate(certificate, key) }
  end

  private

  def sign(subject, key, issuer, extensions)
    certificate = OpenSSL::X509::Certificate.new
    certificate.version = 2
    certificate.serial = issuer ? 2 : 1
    certificate.subject = OpenSSL::X509::Name.parse(subject)
    certificate.issuer = (issuer || certificate).subject
    certificate.public_key = key
    certificate.not_before = Time.now - 60
    certificate.not_after = Time.now + 3600
    factory = OpenSSL::X509::ExtensionFactory.new
    certificate.extensions = extensions.map { |name, value| factory.create_extension(name, value) }
    certificate.sign(@key, "SHA256")
  end
end
