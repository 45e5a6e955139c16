# frozen_string_literal: true

module Namespaced::Gem
  # What is wrong with the native library, and how to repair it, in one line.
  module LibraryFault
    # A precompiled package has nothing to build from.
    def self.missing
      rubies = Dir.glob("*/namespaced_gem.*", base: ROOT).map { |file| File.dirname(file) }
      source = File.directory?("#{File.dirname(ROOT, 3)}/ext")
      return damaged("is missing or was built for another Ruby") if source || rubies.empty?

      "This package of #{NAME} is for Ruby #{rubies.join(", ")}, and this is Ruby #{RUBY_VERSION}. " \
        "Install the source gem: gem install #{NAME} --version #{VERSION} --platform ruby"
    end

    def self.damaged(fault)
      "The native library of #{NAME} #{fault}. Repair it with `gem pristine #{NAME}`, " \
        "or install the package for Ruby #{RUBY_VERSION}."
    end
  end
end
