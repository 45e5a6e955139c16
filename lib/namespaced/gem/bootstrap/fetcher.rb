# frozen_string_literal: true

require "digest/sha2"
require "fileutils"
require "rubygems/package"
require "rubygems/remote_fetcher"

# Gets one of the pinned packages from this machine or from its source, checks it, and unpacks or caches it.
class NamespacedGemFetcher
  # Its message names the cause and the fix.
  class Failure < StandardError; end

  # RubyGems' own sends its headers, which can hold a password, to wherever it is redirected.
  class Remote < Gem::RemoteFetcher
    def request(uri, ...)
      response = super(uri, ...)
      response["Location"] &&= follow(uri, response["Location"])
      response
    end

    private

    def follow(uri, location)
      target = (defined?(Gem::URI) ? Gem::URI : URI).join(uri.to_s.sub(%r{//[^/]*@}, "//"), location)
      same = %i[scheme host port].all? { |part| target.public_send(part) == uri.public_send(part) }
      same ? target.userinfo ||= uri.userinfo : headers.clear
      target.to_s
    end
  end

  # +job+ is what NamespacedGemBootstrap#fetch gives.
  def initialize(job)
    @job = job
  end

  def run
    at_hand = @job[:packages].select { |file, sum| local(file, sum) }
    return if at_hand.merge(@job[:packages]).any? { |file, sum| keep(file, local(file, sum) || download(file, sum)) }

    raise Failure, "#{@job[:packages].keys.join(", ")} has no library for Ruby #{RUBY_VERSION}. Pin the source gem " \
                   "too: gem namespaced init --package #{@job[:packages].keys.first.sub(/(-[\d.]+)-.*/, '\1.gem')}"
  rescue Failure, SystemCallError, Gem::Exception => e
    @job[:quiet] ? exit(1) : abort(e.message)
  end

  # The bytes of a file on the source.
  def get(file, tries = @job[:settings][:retry].to_i)
    @job[:settings].except(:retry).compact.each do |key, value|
      Gem.configuration.instance_variable_set("@#{key}", value)
    end
    headers = { "X-Gemfile-Source" => @job[:mirrored] }.compact
    Remote.new(Gem.configuration[:http_proxy], nil, headers).fetch_path(uri("#{@job[:url]}gems/#{file}"))
  rescue Gem::RemoteFetcher::FetchError => e
    return get(file, tries - 1) if tries.positive? && !e.message.match?(/ 40\d /)

    raise Failure, "Could not download #{file} from #{@job[:source]}: #{e.message.gsub(%r{//[^/ ]*@}, "//")}. #{fix(e)}"
  end

  private

  def uri(url) = (defined?(Gem::URI) ? Gem::URI : URI).parse(url)

  def fix(error)
    return "Set credentials with: bundle config set #{@job[:source]}/ USER:PASSWORD" if error.message.match?(/ 40[13] /)

    "Put the package there, or run `gem namespaced init --vendor` on a machine that has the plugin."
  end

  def local(file, sum)
    paths = @job[:places].map { |place| "#{place}/#{file}" }.select { |path| File.file?(path) }
    found = paths.find { |path| Digest::SHA256.file(path).hexdigest == sum }
    (@others ||= {})[file] = paths.first unless found
    found && File.binread(found)
  end

  def download(file, sum)
    return check(get(file), sum, "#{file} from #{@job[:source]}") if @job[:url] && @job[:online]

    check(File.binread(@others[file]), sum, @others[file]) if @others[file]
    raise Failure, "#{file} is not in vendor/namespaced-gem. Run `gem namespaced init --vendor`." unless @job[:source]

    raise Failure, "This bundle does not have #{file} yet. Run `bundle install`, with the network; `bundle cache` " \
                   "then keeps it for installs without one."
  end

  def check(bytes, sum, subject)
    actual = Digest::SHA256.hexdigest(bytes)
    return bytes if actual == sum

    raise Failure, "#{subject} has the SHA-256 checksum #{actual}, but the Gemfile pins #{sum}. It was cut or " \
                   "replaced, and none of it was run. Try again, then ask whoever keeps that file."
  end

  # False if the package is not for this Ruby.
  def keep(file, bytes)
    return in_one_step("#{@job[:cache]}/#{file}") { |draft| File.binwrite(draft, bytes) } if @job[:cache]

    folder = @job[:folders][file]
    done = in_one_step(folder) { |draft| unpack(FileUtils.mkdir_p(draft).first, file, bytes) }
    loader = File.expand_path("../#{File.basename(@job[:loader])}", folder)
    in_one_step(loader) { |draft| FileUtils.cp(@job[:loader], draft) || true } if done
    done
  end

  def unpack(folder, file, bytes)
    File.binwrite("#{folder}/#{file}", bytes)
    package = Gem::Package.new("#{folder}/#{file}")
    package.extract_files(folder)
    package.spec.extensions.each { |extconf| build(folder, extconf) }
    files = Dir.glob("{**/*.rb,lib/#{@job[:library]}}", base: folder)
    File.write("#{folder}/sum", files.sum { |name| File.binread("#{folder}/#{name}").sum(0) })
    File.file?("#{folder}/lib/#{@job[:library]}")
  end

  def build(folder, extconf)
    warn "Building namespaced-gem from source, which takes a while"
    steps = [[Gem.ruby, File.basename(extconf)], ["make", "-s", "install", "sitearchdir=#{folder}/lib"]]
    return if steps.all? { |step| system(*step, chdir: File.dirname("#{folder}/#{extconf}"), out: :err) }

    raise Failure, "namespaced-gem could not be built. Install what is named above, and try again."
  end

  # Yields a path to fill, which becomes +path+ if the block gives true. Another process may do the same meanwhile.
  def in_one_step(path)
    draft = "#{FileUtils.mkdir_p(File.dirname(path)).first}/.#{Random.urandom(8).unpack1("H*")}"
    return false unless yield draft

    FileUtils.rm_rf(path) if @job[:damaged]&.include?(path)
    File.rename(draft, path)
    true
  rescue Errno::ENOTEMPTY, Errno::EEXIST
    File.directory?(path) || raise
  ensure
    FileUtils.rm_rf(draft) if draft
  end
end
