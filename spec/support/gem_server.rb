# frozen_string_literal: true

require "openssl"
require "socket"
require_relative "gem_files"

# A loopback HTTP server for GemFiles, which records requests and can be made to misbehave.
class GemServer
  Request = Struct.new(:path, :headers, :at)

  attr_reader :url, :requests, :connections, :most_at_once
  attr_accessor :delay

  def initialize(tls: nil)
    @socket = TCPServer.new("127.0.0.1", 0)
    @url = "#{tls ? "https" : "http"}://127.0.0.1:#{@socket.addr[1]}"
    @files = GemFiles.new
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

  def add(...) = @files.add(...)
  def yank(...) = @files.yank(...)
  def file(...) = @files.file(...)

  # The block gets the usual body and the request, and gives [status, body, headers], or nil for the usual answer.
  def on(pattern, &block) = @overrides.unshift([pattern, block])
  def reset = @overrides.clear
  def paths(pattern = //) = requests.map(&:path).grep(pattern)

  def usual(body, request)
    return [404, "Not Found"] unless body

    request.headers["if-none-match"] == etag(body) ? [304, ""] : [200, body]
  end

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
    fields = { "Connection" => "close" }
    fields = { "Content-Length" => body.bytesize, "ETag" => etag(body) } if body.is_a?(String)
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
    body = @files.file(request.path)
    @overrides.lazy.filter_map { |pattern, block| block.call(body, request) if pattern.match?(request.path) }.first ||
      usual(body, request)
  end

  def etag(body) = %("#{Digest::MD5.hexdigest(body)}")
end
