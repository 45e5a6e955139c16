# frozen_string_literal: true

RSpec.describe "A generated Gemfile", :machine do
  forms = ["gem NAME", "gem(NAME, '>= 1')", "gem NAME, require: false # why", "gem NAME, { group: :ci }",
           "gem NAME, :require => false", "gem NAME, '< 9',\n    require: false", "# note\ngem NAME if true",
           "group :test do\n  gem NAME\nend", "platforms(:ruby) { gem NAME }", "gem NAME, *['>= 1', '< 9']",
           "options = { require: false }\ngem NAME, options", "gem NAME, **{ group: :ci }"]
  names = %w[@acme/one @acme/two @dry/three @dry/four five six]
  listing = "Bundler.definition.dependencies.each { p [_1.name, _1.requirement.to_s, _1.groups, _1.platforms, " \
            "_1.autorequire, _1.source.to_s] }"

  (1..4).each do |seed|
    it "has the same dependencies and lockfile after export and import, for seed #{seed}" do
      random = Random.new(seed)
      names.each { |id| publish id }
      publish_marked "@acme/one", "2.0.0", "#{url}/@dry/four"
      chosen = names.sample(5, random:).zip(forms.rotate(seed * 3).first(5).shuffle(random:))
      lines = chosen.map { |name, form| form.sub("NAME", [name.dump, "'#{name}'"].sample(random:)) }
      gemfile lines.join(%W[\n \n\n].sample(random:))
      write "Gemfile", read("Gemfile").gsub("\n", "\r\n") if seed.even?
      gem "namespaced", "init"
      bundle "install"
      bundle "lock", "--add-platform", "arm64-darwin"
      facts = -> { [bundled(listing), lockfile] }
      expect do
        %w[export import].each do |command|
          gem "namespaced", command
          expect { gem "namespaced", command }.not_to(change { [read("Gemfile"), lockfile] })
        end
      end.not_to change(&facts)
    end
  end
end
