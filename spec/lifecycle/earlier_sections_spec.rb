# frozen_string_literal: true

RSpec.describe "A Gemfile section from an earlier release", :machine do
  include TeamProject

  def fixture(name) = File.read("#{Machine::ROOT}/spec/fixtures/formats/#{name}.txt").gsub("SERVER", url)

  # The pinned package stands for that release, and is one that a loader can unpack.
  def pinned_project(format)
    gemfile "gem '@acme/tool'"
    bundle "install"
    version = fixture(format)[/__dir__, '(.*?)'/, 1] or return write("Gemfile", fixture(format))
    bytes = FixtureGem.repack(package) do |spec, files|
      spec.version = version
      files["lib/namespaced/gem.rb"].sub!(/(?<=VERSION = ")[^"]+/, version)
    end
    write "vendor/namespaced-gem/namespaced-gem-#{version}-#{Gem::Platform.local}.gem", bytes
    write "vendor/namespaced-gem/.gitignore", "!*.gem\n"
    write "Gemfile.namespaced", fixture("Gemfile.namespaced")
    write "Gemfile",
          fixture(format).sub("PLATFORM", Gem::Platform.local.to_s).sub("CHECKSUM", Digest::SHA256.hexdigest(bytes))
  end

  def version_in_use = bundled("puts Namespaced::Gem::VERSION").first

  before { publish_built_family }

  { "init-2" => "0.3.0", "init-3" => "0.4.0" }.each do |format, pin|
    it "in the format #{format} runs on its pin, and loads under this release" do
      pinned_project format
      in_clone("BUNDLE_FROZEN" => "true") do
        expect([bundle("install") && required, version_in_use]).to eq [family, pin]
      end
      expect { bundle "install" }.not_to(change { project_files })
      expect([required, version_in_use]).to eq [family, Machine.version]
      expect(gem("namespaced", "doctor")).to match(/WARN .*earlier release.*gem namespaced init/)
    end
  end

  %w[init-1 init-2 init-3].each do |format|
    it "in the format #{format} is replaced by init, which removes its files and moves no gem" do
      pinned_project format
      publish "@dry/core", "1.1.0"
      expect { gem "namespaced", "init", with: { "NAMESPACED_GEM_SERVER" => another_server.url } }.not_to(change do
                                                                                                            locked
                                                                                                          end)
      expect(Dir.glob("**/*", File::FNM_DOTMATCH, base: path(".")) - ["."])
        .to contain_exactly "Gemfile", "Gemfile.lock", "vendor", "vendor/namespaced-gem.gemspec"
      in_clone("BUNDLE_FROZEN" => "true") { expect(bundle("install") && required).to eq family }
    end
  end

  it "keeps its loader while another Gemfile loads that" do
    pinned_project "init-3"
    FileUtils.cp(path("Gemfile"), path("edge.gemfile"))
    gem "namespaced", "init"
    expect { gem "namespaced", "init", with: { "BUNDLE_GEMFILE" => "edge.gemfile" } }
      .to change { File.exist?(path("Gemfile.namespaced")) }.from(true).to(false)
  end

  context "in the format export-1" do
    before do
      write "Gemfile", fixture("export-1")
      write "vendor/namespaced-gem/namespaced-gem.gemspec", fixture("stand-in-1")
      by_teammate "lock"
    end

    it "installs frozen, loads and passes verify as it is" do
      env["BUNDLE_FROZEN"] = "true"
      expect { [%w[gem namespaced verify], %w[bundle install]].each { run(*_1) } }.not_to(change { project_files })
      expect(required).to eq family
    end

    [%w[bundle install], %w[gem namespaced export], %w[gem namespaced init]].each do |command|
      it "is replaced by #{command.join(" ")}" do
        expect { run(*command) }.not_to(change { locked })
        expect([section,
                Dir.children(path("vendor"))]).to match [/export: begin, format 2.*@corp/m, %w[namespaced-gem.gemspec]]
        expect_stock_to_agree { expect(required).to eq family }
      end
    end
  end
end
