# frozen_string_literal: true

# Runs a group of examples through `gem install NAME...` and through a Gemfile with the same names.
module BothTools
  def with_both_tools(&)
    { "gem" => Gem, "bundle" => Bundle }.each do |name, helpers|
      context("with #{name}", :machine, tool: name) do
        include Either, helpers

        class_exec(&)
      end
    end
  end

  # Inside such a group. Under Bundler, the connections, retries and limits on a file's size are its own.
  def only_with(name, &) = (class_exec(&) if metadata[:tool] == name)

  module Either
    def install(*names, **options) = run(*install_command(*names), **options)
    def refused(*names, **options) = refusal(*install_command(*names), **options)
  end

  module Gem
    def install_command(*names) = ["gem", "install", *names]
    def force_flag = "--force"
    def required(name) = loaded(name)
  end

  module Bundle
    def install_command(*names)
      gemfile(names.map { |name| "gem #{name.split(/:(?=\d+\.)/).map(&:dump).join(", ")}" }.join("\n"))
      %w[bundle install]
    end

    def force_flag = "--redownload"
    def required(name) = bundled("require #{name.dump}")
  end
end

RSpec.configure { |config| config.extend BothTools }
