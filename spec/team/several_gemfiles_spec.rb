# frozen_string_literal: true

RSpec.describe "Sections among several Gemfiles and lockfiles", :machine do
  include TeamProject

  before { publish "@dry/types" }

  { "a link" => ["Gemfile.next", nil], "a wrapper" => ["Gemfile.next", "ENV['NEXT'] = '1'\neval_gemfile 'Gemfile'"],
    "a test matrix" => ["gemfiles/next.gemfile", "ENV['NEXT'] = '1'\neval_gemfile '../Gemfile'"] }
    .each do |kind, (name, text)|
    it "serves both lockfiles of #{kind}" do
      publish_built_family
      publish_built_family "2.0.0", "#{url}/@dry/types"
      gemfile "gem '@acme/tool', ENV['NEXT'] || __FILE__.end_with?('next') ? '~> 2.0' : '~> 1.0'"
      text ? write(name, text) : File.symlink("Gemfile", path(name))
      other = { "BUNDLE_GEMFILE" => name }
      [{}, other].each { |side| bundle "lock", with: side }
      gem "namespaced", "init", "--server", url
      expect { [{}, other].each { |side| bundle "install", with: side } }.not_to(change { project_files })
      expect_stock_to_agree { expect(required).to eq family }
      expect_stock_to_agree(other) { expect(required).to include "@dry/types 1.0.0" }
      gem "namespaced", "init", "--check"
    end
  end

  context "with an engine that has a section of its own" do
    before do
      publish_built_family
      gemfile "gem '@acme/tool'", "engine/Gemfile"
      gem "namespaced", "init", "--server", url, chdir: path("engine")
      gemfile "gem '@dry/types'\neval_gemfile 'engine/Gemfile'"
    end

    it "lets the application's serve both, and leaves the engine's alone" do
      expect do
        bundle "install"
        gem "namespaced", "init", "--server", url
      end.not_to(change { read("engine/Gemfile") })
      expect_stock_to_agree { expect(bundled).to eq ["@dry/types 1.0.0", *family] }
    end

    it "refuses two servers for the same short names" do
      other = another_server.url
      expect(refusal("gem", "namespaced", "init", "--server", other)).to include other, url
    end
  end

  it "keeps a private gem on its server in a Gemfile that another tool generates" do
    corp = another_server.tap { |it| it.publish "auth" }
    publish "@corp/auth", "9.0.0"
    gemfile "group(:test) { gem '@corp/auth' }"
    gem "namespaced", "init", "--namespace", "@corp", "--at", corp.url
    write "generate.rb", <<~'RUBY'
      class Recorder
        def gem(*arguments) = puts("gem(*#{arguments})")
        def source(url, &body) = body ? nest("source #{url.dump}", &body) : puts("source #{url.dump}")
        def group(name, &body) = nest("group :#{name}", &body)
        def nest(head, &body) = [puts("#{head} do"), Recorder.new.instance_exec(&body), puts("end")]
      end
      Recorder.new.instance_eval(File.read("Gemfile"))
    RUBY
    write "Gemfile", run("ruby", "generate.rb")
    bundle "install"
    expect(required("auth")).to eq ["auth 1.0.0"]
  end
end
