# frozen_string_literal: true

RSpec.describe "The pinned plugin", :machine do
  include TeamProject

  it "is the only one that runs, whatever else the source or the gem home has" do
    commit_project
    server.add(nil, stranger("namespaced-gem", "90.0.0"))
    in_clone("BUNDLE_FROZEN" => "true") do
      write "../audit.gem", stranger("namespaced-gem-audit", "1.0.0")
      gem "install", "--local", "../audit.gem"
      FileUtils.rm_f([path("ran"), *Dir[path("../gems/plugins/*")]])
      bundle "install"
      expect([required, version_in_use, File.exist?(path("ran"))]).to eq [family, Machine.version, false]
    end
  end

  { "other bytes" => ->(_) { [200, stranger("namespaced-gem", Machine.version)] },
    "a cut download" => ->(body) { [200, [body[0, 9000]]] } }.each do |fault, answer|
    it "refuses #{fault} by the checksum, unpacks nothing, and works next time" do
      commit_project
      server.on(/namespaced-gem.*gem\z/) { |body| instance_exec(body, &answer) }
      in_clone do
        expect(refusal("bundle", "install")).to include("SHA-256", Digest::SHA256.file(package).hexdigest)
        expect(Dir.glob("{ran,../gems/namespaced-gem/**/*}", base: path("."))).to be_empty
        server.reset
        bundle "install"
        expect(required).to eq family
      end
    end
  end

  it "says what to run when one of its files is damaged, and is then unpacked anew" do
    commit_project
    damages = { "*.so" => ->(bytes) { bytes[0, 5000] }, "*gem.so" => ->(bytes) { "\0" * bytes.size },
                "seams.rb" => ->(bytes) { bytes[0, 200] }, "plugins.rb" => ->(_) { "" } }
    in_clone do
      bundle "install"
      damages.each do |pattern, damage|
        Dir[path("../gems/namespaced-gem/**/#{pattern}")].each { |file| write file, damage.call(File.binread(file)) }
        expect(refusal("bundle", "exec", "ruby", "-e", "1")).to include "`bundle install`"
        bundle "install"
        expect(required).to eq family
      end
    end
  end

  it "names a Gemfile.namespaced that is cut short, with the command that writes it" do
    commit_project
    in_clone do
      whole = read("Gemfile.namespaced")
      [0, whole.size / 4, whole.size * 3 / 4].each do |size|
        write "Gemfile.namespaced", whole[0, size]
        output = attempt("bundle", "install").output
        expect(output).to include("Gemfile.namespaced", "`gem namespaced init`")
      end
    end
  end

  it "follows a mirror's redirects, and keeps the source's password from another server" do
    mirror, files = Array.new(2) { another_server }
    commit_project
    files.add(nil, File.binread(package))
    mirror.on(%r{\A/gems/}) { |_, request| [302, "", { "Location" => "/next#{request.path}" }] }
    mirror.on(%r{\A/next/}) { |_, request| [302, "", { "Location" => files.url + request.path.sub("/next", "") }] }
    in_clone("BUNDLE_MIRROR__ALL" => mirror.url) do
      write "Gemfile", read("Gemfile").sub(/^source "http:../) { "#{_1}me:secret@" }
      attempt "bundle", "lock"
      expect(files.requests.map { _1.headers.values.join }).to contain_exactly(satisfy { !_1.include?("secret") })
    end
  end

  it "is never a stranger's package from the default source, however often init runs" do
    theirs = FixtureGem.build("namespaced-gem", Machine.version)
    server.add(nil, theirs)
    gemfile ""
    [[], ["--vendor"]].each { |flags| gem "namespaced", "init", *flags }
    expect(read("Gemfile")).not_to include Digest::SHA256.hexdigest(theirs)
  end

  it "is installed once by two commands at the same time" do
    commit_project
    in_clone do
      results = Array.new(2) { Thread.new { attempt("bundle", "lock") } }.map(&:value)
      expect(results.map { _1.status.success? }).to eq [true, true]
      expect([plugin_copies.size, Dir.children(path("../gems/namespaced-gem")).grep(/\A\./)]).to eq [1, []]
    end
  end

  it "is downloaded neither by --local nor by a process that only loads the bundle" do
    commit_project
    server.requests.clear
    in_clone do
      [%w[bundle install --local], %w[bundle exec ruby -e1], %w[ruby -rbundler/setup -e1]].each do |command|
        expect(refusal(*command)).to include "Run `bundle install`"
      end
    end
    expect(server.paths).to be_empty
  end

  it "is never a stranger's package from what was the default source when init first ran" do
    theirs = server.add(nil, FixtureGem.build("namespaced-gem", Machine.version))
    gemfile ""
    gem "namespaced", "init"
    write "Gemfile", read("Gemfile").sub(url, another_server.url)
    gem "namespaced", "init"
    expect(read("Gemfile")).not_to include Digest::SHA256.hexdigest(theirs)
  end

  it "lists the default source's packages for other platforms only when it is given that source" do
    other = server.add(nil, FixtureGem.build("namespaced-gem", Machine.version) { _1.platform = "arm64-darwin" })
    commit_project
    expect(read("Gemfile")).not_to include "darwin"
    gem "namespaced", "init", "--source", url
    expect(read("Gemfile")).to match(/arm64-darwin. => .#{Digest::SHA256.hexdigest(other)}/)
  end

  it "is written with a warning when no source has it" do
    gemfile ""
    expect(gem("namespaced", "init")).to include("No source", "--vendor", "--source URL")
    expect(read("Gemfile")).to include Digest::SHA256.file(package).hexdigest
  end

  context "with a later release" do
    before { commit_project }

    it "moves when that release runs init, and back with the commit" do
      committed = read("Gemfile")
      install_release "9.0.0"
      server.add(nil, read("../release.gem").b)
      gem "namespaced", "init"
      in_clone do
        bundle "install"
        expect(version_in_use).to eq "9.0.0"
        write "Gemfile", committed
        bundle "install"
        expect(version_in_use).to eq Machine.version
      end
    end

    it "gives way to the owner's copy, with or without the boot hook" do
      in_clone do
        install_release "9.0.0"
        bundle "install"
        expect(version_in_use).to eq "9.0.0"
        gem "namespaced", "disable"
        expect([version_in_use, package_requests]).to eq ["9.0.0", []]
      end
    end
  end

  it "serves in place of the owner's earlier release, which is never loaded" do
    commit_project
    in_clone do
      install_release "0.2.9"
      bundle "install"
      code = "puts Namespaced::Gem::VERSION, $LOADED_FEATURES.grep(%r{0.2.9.*/namespaced/})"
      expect(bundled(code)).to eq [Machine.version]
    end
  end

  describe "on its source" do
    let(:home) { another_server }

    before { commit_project(init: ["--source", home.url], plugin_on: home) }

    def installs(settings = {})
      in_clone(settings) do
        bundle "install"
        expect([required, server.paths(/namespaced-gem/)]).to eq [family, []]
      end
    end

    it "is asked for with the credentials from bundle config" do
      home.on(//) { |_, request| [401, ""] unless request.headers["authorization"] == "Basic #{["a:b"].pack("m0")}" }
      in_clone { expect(refusal("bundle", "install")).to include "bundle config set #{home.url}/" }
      installs "BUNDLE_127__0__0__1" => "a:b"
    end

    it "is asked for with the credentials that the Gemfile computes below the section" do
      home.on(//) { |_, request| [401, ""] unless request.headers["authorization"] == "Basic #{["a:b"].pack("m0")}" }
      write "Gemfile", "#{read("Gemfile")}source('#{home.url}'.sub('//', ENV.fetch('LOGIN'))) {}\n"
      in_clone("LOGIN" => "//a:b@") { expect(bundle("lock") && package_requests(home).size).to eq 1 }
    end

    it "is followed to storage, without the credentials" do
      storage = another_server.tap { |it| it.add(nil, File.binread(package)) }
      home.on(/\.gem\z/) { |_, request| [302, "", { "Location" => "#{storage.url}#{request.path}" }] }
      installs "BUNDLE_#{home.url.upcase.gsub(".", "__")}/" => "a:b"
      expect([home, storage].map { |it| it.requests.last.headers.key?("authorization") }).to eq [true, false]
    end

    it "is taken from that source's mirror" do
      mirror = another_server.tap { |it| it.add(nil, File.binread(package)) }
      installs "BUNDLE_MIRROR__#{home.url.upcase.gsub(".", "__")}/" => mirror.url
      expect([package_requests(home).size, package_requests(mirror).size]).to eq [0, 1]
    end

    it "is reached through the proxy" do
      proxy = another_server
      proxy.on(%r{\Ahttp://gems\.example\.com/}) { [200, File.binread(package)] }
      write "Gemfile", read("Gemfile").sub(home.url, "http://gems.example.com")
      installs "http_proxy" => proxy.url
    end

    it "is pinned and installed where that has no Compact Index" do
      home.on(%r{/(versions|info/|api/)}) { [404, ""] }
      expect(gem("namespaced", "init", "--source", home.url)).not_to include "No source"
      installs
    end
  end

  { "stock Bundler" => false, "Bundler with the boot hook" => true }.each do |who, hook|
    it "does not give way to a later release that #{who} has installed for another project" do
      commit_project
      server.add(nil, release("90.0.0"))
      in_clone do
        machine.install_plugin if hook
        gemfile "gem 'namespaced-gem', '90.0.0'", "other/Gemfile"
        bundle "install", chdir: path("other")
        bundle "install"
        expect(version_in_use).to eq Machine.version
      end
    end
  end
end
