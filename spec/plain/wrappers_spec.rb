# frozen_string_literal: true

RSpec.describe "Code that wraps the patched methods", :machine do
  # It wraps each one that a patch overrides, in the way that the block's text gives.
  def wrap_all(wrapping)
    write "wrap.rb", <<~RUBY
      require "#{Machine::ROOT}/spec/releases/all_patches"
      ALL_PATCHES.reject { |file, _| file.match?(%r{commands/|/cli$}) }.each_value do |patch|
        target = patch.target or next
        reliances_of(patch).select(&:overridden).map(&:name).grep(/\\A\\w/).map(&:to_sym).each do |name|
          is_private = target.private_method_defined?(name)
          target.class_eval do
            earlier = :"before_\#{patch.hash.abs}_\#{name}"
            #{wrapping}
            ruby2_keywords name
            private name if is_private
          end
        end
      end
    RUBY
    "require_relative 'wrap'\n"
  end

  { "an alias" => "alias_method earlier, name\ndefine_method(name) { |*all, &block| send(earlier, *all, &block) }",
    "instance_method" => "old = instance_method(name)\n" \
                         "define_method(name) { |*all, &block| old.bind_call(self, *all, &block) }" }
    .each do |way, code|
    it "with #{way} leaves a plain project working" do
      publish "rack"
      project "near", "near"
      gemfile "#{wrap_all(code)}gem 'rack'\ngem 'near', path: 'near'"
      [%w[install], %w[update --all], %w[cache]].each { |command| bundle(*command) }
      expect(bundled).to eq ["rack 1.0.0", "near local"]
    end

    it "with #{way} leaves a project with URI names working" do
      publish_family
      gemfile "#{wrap_all(code)}gem '@acme/tool'"
      bundle "install"
      expect(bundled).to eq family
    end
  end

  it "is called once for each line of a Gemfile" do
    publish "rack"
    gemfile <<~RUBY
      unless respond_to?(:earlier)
        Bundler::Dsl.alias_method :earlier, :gem
        Bundler::Dsl.define_method(:gem) { |*all| earlier(*all).tap { puts "saw \#{all.first}" } }
      end
      gem "rack"
    RUBY
    expect(bundle("lock").scan(/saw \w+/)).to eq ["saw rack"]
  end
end
