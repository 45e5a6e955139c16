# frozen_string_literal: true

require "open3"

RSpec.describe "The signatures in sig/" do
  # Loads every file of the plugin, in a process of its own, and lists the methods that sig/ lacks.
  let(:script) { <<~RUBY }
    require "bundler"
    require "bundler/cli"
    require "namespaced/gem"
    require "rbs"
    load_all = ->(scope) { scope.constants(false).map { scope.const_get(_1) }.grep(Module).select { _1.name&.start_with?("\#{scope}::") } }
    modules = [Namespaced::Gem]
    modules.each { |scope| modules.concat(load_all.call(scope)) }
    loader = RBS::EnvironmentLoader.new.tap { _1.add(path: Pathname("sig")) }
    builder = RBS::DefinitionBuilder.new(env: RBS::Environment.from_loader(loader).resolve_type_names)
    modules.each do |scope|
      name = TypeName("::\#{scope}")
      { scope => builder.build_instance(name), scope.singleton_class => builder.build_singleton(name) }.each do |owner, typed|
        own = (owner.instance_methods(false) + owner.private_instance_methods(false)).select { owner.instance_method(_1).source_location }
        (own - typed.methods.keys).each { puts "\#{owner} \#{_1}" }
      end
    end
    puts "checked" if modules.size > 100
  RUBY

  it "cover every method" do
    output, = Open3.capture2e(Gem.ruby, "-Ilib", "-e", script, chdir: Machine::ROOT)
    expect(output).to eq "checked\n"
  end
end
