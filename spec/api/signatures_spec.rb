# frozen_string_literal: true

require "open3"

RSpec.describe "The signatures in sig/" do
  # Loads every file of the plugin, in a process of its own, and lists the methods that sig/ lacks.
  let(:script) { <<~RUBY }
    require "bundler"
    require "namespaced/gem"
    require "rbs"
    Namespaced::Gem::Preload.all
    modules = ObjectSpace.each_object(Module).select { _1.name&.match?(/\\ANamespaced::Gem(::|\\z)/) }
    loader = RBS::EnvironmentLoader.new
    loader.add(path: Pathname("sig"))
    builder = RBS::DefinitionBuilder.new(env: RBS::Environment.from_loader(loader).resolve_type_names)
    modules.each do |scope|
      *path, last = scope.name.sub(/Native::(?=(Origin|Dependency|NamespaceSourceRegistry)\\z)/, "").split("::").map(&:to_sym)
      name = RBS::TypeName.new(name: last, namespace: RBS::Namespace.new(path: path, absolute: true))
      { scope => builder.build_instance(name), scope.singleton_class => builder.build_singleton(name) }.each do |owner, typed|
        own = (owner.instance_methods(false) + owner.private_instance_methods(false)).select { owner.instance_method(_1).source_location }
        (own - typed.methods.keys).each { puts "\#{owner} \#{_1}" }
      end
    end
    puts "checked" if modules.size > 100
  RUBY

  it "cover every method" do
    skip "this Ruby has no rbs" if Gem::Specification.find_all_by_name("rbs").empty?
    output, = Open3.capture2e(Gem.ruby, "-Ilib", "-e", script, chdir: Machine::ROOT)
    expect(output).to eq "checked\n"
  end

  it "fail a command if one is wrong", :machine do
    skip "this Ruby has no rbs" if Gem::Specification.find_all_by_name("rbs").empty?
    FileUtils.cp_r("#{Machine::ROOT}/sig", path("."))
    write "sig/namespaced/gem/settings.rbs",
          read("sig/namespaced/gem/settings.rbs").sub(/(current: .*-> ).*/, '\1Integer')
    result = attempt("gem", "install", "@acme/util", with: TypeChecks.variables(path("sig")))
    expect(result.output).to match(/\.current\] ReturnTypeError: expected `::Integer`/)
  end

  it "mirror lib/" do
    files = ->(folder) { Dir.glob("namespaced/**/*.rb*", base: "#{Machine::ROOT}/#{folder}").map { _1[/[^.]*/] } }
    expect(files.call("lib") - files.call("sig")).to all match(%r{/(setup|install|fetching|arguments)\z})
  end
end
