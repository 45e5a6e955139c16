# frozen_string_literal: true

require "digest"
require "openssl"
require "socket"
require "stringio"
require "zlib"
require_relative "fixture_gem"

# A loopback server like gem.coop. Its root also has the Marshal API; a namespace has only
# versions, info/ and gems/.
class GemServer
  Release = Struct.new(:spec, :bytes, :line)
  Request = Struct.new(:path, :headers, :at)

  attr_reader :url, :requests, :connections, :most_at_once
  attr_accessor :delay

  def initialize(tls: nil)
    @socket = TCPServer.new("127.0.0.1", 0)
    @url = "#{tls ? "https" : "http"}://127.0.0.1:#{@socket.addr[1]}"
    @gems = {}
    @overrides = []
    @requests = []
    @connections = @at_once = @most_at_once = @delay = 0
    @threads = ThreadGroup.new
    @threads.add(Thread.new { loop { Thread.new(@socket.accept) { |client| serve(client, tls) } } })
  end

  def stop
    @threads.list.each(&:kill).each(&:join)
    @socket.close
  end

  def publish(id, ...) = add(id[%r{\A(.+)/}, 1], FixtureGem.build(id, ...))

  # +place+ is a namespace or any other path, or nil for the root. Returns the bytes.
  def add(place, bytes)
    spec = FixtureGem.spec_of(bytes)
    ((@gems[place] ||= {})[spec.name] ||= []) << Release.new(spec, bytes, info_line(spec, bytes))
    bytes
  end

  # The block gets the usual body and the request, and gives [status, body, headers], or nil for the usual answer.
  def on(pattern, &block) = @overrides.unshift([pattern, block])
  def reset = @overrides.clear
  def paths(pattern = //) = requests.map(&:path).grep(pattern)

  private

  def serve(client, tls)
    client.setsockopt(:TCP, :NODELAY, 1)
    client = OpenSSL::SSL::SSLSocket.new(client, tls).tap { |secure| secure.sync_close = true }.accept if tls
    @connections += 1
    while (head = client.gets("\r\n\r\n"))
      break unless reply(client, *head.split("\r\n"))
    end
  rescue IOError, SystemCallError, OpenSSL::SSL::SSLError
    nil
  ensure
    client.close
  end

  def reply(client, first, *lines)
    verb, path = first.split
    headers = lines.to_h { |line| line.split(": ", 2) }.transform_keys(&:downcase)
    status, body, extra = answer(Request.new(path, headers, Process.clock_gettime(Process::CLOCK_MONOTONIC)))
    fields = body.is_a?(String) ? { "Content-Length" => body.bytesize, "ETag" => etag(body) } : { "Connection" => "close" }
    fields = fields.merge(extra || {}).compact
    client.write("HTTP/1.1 #{status} -\r\n#{fields.map { |name, value| "#{name}: #{value}\r\n" }.join}\r\n")
    (body.is_a?(String) ? [body] : body).each { |chunk| client.write(chunk) } unless verb == "HEAD"
    fields["Connection"] != "close"
  end

  def answer(request)
    requests << request
    @most_at_once = [@most_at_once, @at_once += 1].max
    sleep delay
    @at_once -= 1
    body = file(request.path)
    @overrides.lazy.filter_map { |pattern, block| block.call(body, request) if pattern.match?(request.path) }.first ||
      usual(body, request)
  end

  def usual(body, request)
    return [404, "Not Found"] unless body

    request.headers["if-none-match"] == etag(body) ? [304, ""] : [200, body]
  end

  def etag(body) = %("#{Digest::MD5.hexdigest(body)}")

  def file(path)
    return "" if path == "/"

    place, kind, name = path.match(%r{\A(?:/(.+))?/(versions\z|info/|gems/)(.*)})&.captures
    return marshal_file(path) unless kind

    gems = @gems[place] || (place ? return : {})
    case kind
    when "versions" then versions(gems)
    when "info/" then gems[name] && info(gems[name])
    else gems.values.flatten.find { |release| release.spec.file_name == name }&.bytes
    end
  end

  def marshal_file(path)
    specs = @gems.fetch(nil, {}).values.flatten.map(&:spec)
    if path.end_with?("specs.4.8.gz") && path.count("/") == 1
      listed = specs.select { |spec| spec.version.prerelease? == path.include?("prerelease") }
      Zlib.gzip(Marshal.dump(listed.map { |spec| [spec.name, spec.version, spec.platform.to_s] }))
    else
      specs.find { |spec| path == "/quick/Marshal.4.8/#{spec.spec_name}.rz" }&.then { |spec| Zlib.deflate(Marshal.dump(spec)) }
    end
  end

  def versions(gems)
    rows = gems.map { |name, list| [name, list.map { |r| r.line[/\S+/] }.join(","), Digest::MD5.hexdigest(info(list))] }
    "created_at: 2026-06-01T00:00:00Z\n---\n#{rows.map { |row| "#{row.join(" ")}\n" }.join}"
  end

  def info(releases) = "---\n#{releases.map(&:line).join}"

  def info_line(spec, bytes)
    needs = spec.runtime_dependencies.map { |need| "#{need.name}:#{need.requirement.as_list.join("&")}" }
    limits = { ruby: spec.required_ruby_version, rubygems: spec.required_rubygems_version }.reject { |_, limit| limit.none? }
    keys = ["checksum:#{Digest::SHA256.hexdigest(bytes)}", *limits.map { |key, limit| "#{key}:#{limit.as_list.join("&")}" }]
    "#{spec.full_name.delete_prefix("#{spec.name}-")} #{needs.join(",")}|#{keys.join(",")}\n"
  end
end
