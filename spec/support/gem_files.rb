# frozen_string_literal: true

require "digest/md5"
require "digest/sha2"
require "stringio"
require "zlib"
require_relative "fixture_gem"

# The files of a server like gem.coop. Its root also has the Marshal API; a namespace has only
# versions, info/ and gems/.
class GemFiles
  Release = Struct.new(:spec, :bytes, :line)

  def initialize
    @gems = {}
  end

  # +place+ is a namespace or any other path, or nil for the root. Returns the bytes.
  def add(place, bytes)
    spec = FixtureGem.spec_of(bytes)
    ((@gems[place] ||= {})[spec.name] ||= []) << Release.new(spec, bytes, info_line(spec, bytes))
    bytes
  end

  # Without a +version+, the source forgets the gem.
  def yank(id, version = nil)
    gems = @gems.fetch(id[%r{\A(.+)/}, 1])
    name = File.basename(id)
    gems[name].reject! { |release| version.nil? || release.spec.version.to_s == version }
    gems.delete(name) if gems[name].empty?
  end

  def file(path)
    return "" if path == "/"

    place, kind, name = path.match(%r{\A(?:/(.+))?/(versions\z|info/|gems/)(.*)})&.captures
    return marshal_file(path) unless kind

    gems = @gems.fetch(place) { {} unless place }
    gems && compact_file(gems, kind, name)
  end

  private

  def compact_file(gems, kind, name)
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
      specs.find do |spec|
        path == "/quick/Marshal.4.8/#{spec.spec_name}.rz"
      end&.then { |spec| Zlib.deflate(Marshal.dump(spec)) }
    end
  end

  def versions(gems)
    rows = gems.map { |name, list| [name, list.map { |r| r.line[/\S+/] }.join(","), Digest::MD5.hexdigest(info(list))] }
    "created_at: 2026-06-01T00:00:00Z\n---\n#{rows.map { |row| "#{row.join(" ")}\n" }.join}"
  end

  def info(releases) = "---\n#{releases.map(&:line).join}"

  def info_line(spec, bytes)
    needs = spec.runtime_dependencies.map { |need| "#{need.name}:#{need.requirement.as_list.join("&")}" }
    limits = { ruby: spec.required_ruby_version, rubygems: spec.required_rubygems_version }.reject do |_, limit|
      limit.none?
    end
    keys = limits.map { |key, limit| "#{key}:#{limit.as_list.join("&")}" }
    keys.unshift("checksum:#{Digest::SHA256.hexdigest(bytes)}")
    "#{spec.full_name.delete_prefix("#{spec.name}-")} #{needs.join(",")}|#{keys.join(",")}\n"
  end
end
